import type { Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Framer } from '../framer.js';

export interface ChannelizerOptions {
  readonly paths: number;
  readonly decimation: number;
  readonly offset: number;
  readonly taps: Float64Array;
  /** The k of each output channel, from 0 up to the paths. */
  readonly bins: readonly number[];
  /** The n of the first input sample, from which phase counts. */
  readonly position?: number;
  /** Take each channel by a rotator in place of the FFT. */
  readonly rotators?: boolean;
}

/** A float32 sum of this many products is still good to about −125 dB. */
export const MOST_PATH_TAPS = 1024;

/** Channel k of M paths is channel Kk of KM paths, whose filters are K times shorter and so round less. */
export function withShortPaths<Bank extends Pick<ChannelizerOptions, 'paths' | 'bins'>>(
  bank: Bank,
  span: number,
): Bank {
  const factor = 2 ** Math.max(0, Math.ceil(Math.log2(span / bank.paths / MOST_PATH_TAPS)));
  return { ...bank, paths: factor * bank.paths, bins: bank.bins.map((k) => factor * k) };
}

/** The polyphase receiver: y_k[m] = Σ_r h[r]·x[n − r]·exp(−j2πk(n − r)/M), at n = mD + offset. */
export class Channelizer {
  readonly seekable: Framer;

  constructor(
    private readonly options: ChannelizerOptions,
    private readonly input: Shape,
    private readonly workspace: Workspace,
  ) {
    const { paths, decimation, offset, taps, bins, position = 0 } = withShortPaths(options, options.taps.length);
    const window = Math.ceil(taps.length / paths) * paths;
    const kernelFor = options.rotators ? workspace.kernels.rotatorBank : workspace.kernels.channelizer;
    const kernel = kernelFor({ paths, decimation, taps, window, bins, width: input.width });
    this.seekable = new Framer(
      { window, hop: decimation, offset },
      (x, newest, y, n) => kernel(x, newest, (position + n) % paths, y),
      { input, output: { channels: bins.length, width: 2 } },
      workspace,
    );
  }

  process(x: Samples): Samples {
    return this.seekable.process(x);
  }

  /** The filter's tail: the output if one zero fewer than there are taps followed. */
  flush(): Samples {
    return this.process(this.workspace.buffer(this.input).zeros(this.options.taps.length - 1));
  }
}
