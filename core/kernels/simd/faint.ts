import type { Samples } from '../../stream/samples.js';
import { kernels } from '../compiled/faint.js';
import type { SampleBuffer, Workspace } from '../workspace.js';
import { LARGEST_INPUT } from './headroom.js';

/** Enough to make every subnormal number normal. */
const BOOST_BITS = 24;
export const BOOST = 2 ** BOOST_BITS;
/** Below this level, enough inputs and outputs are subnormal to matter. */
const FAINT = 2 ** -114;
const PROBES = 12;

/**
 * Lifted taps keep products normal, but a faint signal's own samples, and its results, may be subnormal. Then a kernel
 * is given a raised copy, and its results are lowered afterwards. Both ways give the same bits, so a guess will do.
 */
export class FaintSignals {
  private copy?: SampleBuffer;

  constructor(
    private readonly lift: number,
    private readonly workspace: Workspace,
  ) {}

  /** `filter` must fill y from its `input`, through the lifted taps and times `gain`. */
  run(x: Samples, y: Samples, filter: (input: Samples, gain: number) => void): void {
    const raised = this.raised(x);
    filter(raised ?? x, raised ? 1 : 1 / this.lift);
    if (raised) lower(y, BOOST * this.lift);
  }

  /** x·BOOST, if x is faint. */
  raised(x: Samples): Samples | undefined {
    if (!seemsFaint(x)) return undefined;
    this.copy ??= this.workspace.buffer({ channels: x.channels, width: x.width });
    const copy = this.copy.take(x.length);
    const places = [x.data.byteOffset, 4 * x.stride, copy.data.byteOffset, 4 * copy.stride] as const;
    const fits = kernels().raise(...places, x.channels, 4 * x.width * x.length, BOOST_BITS, LARGEST_INPUT / BOOST);
    return fits ? copy : undefined;
  }
}

/** Divides y by a power of two. */
export function lower(y: Samples, divisor: number): void {
  kernels().lower(y.data.byteOffset, 4 * y.stride, y.channels, 4 * y.width * y.length, Math.round(Math.log2(divisor)));
}

function seemsFaint({ data, stride, channels, length, width }: Samples): boolean {
  let peak = 0;
  for (let i = 0; i < PROBES && peak < FAINT; i++) {
    const share = (i + 0.5) / PROBES;
    peak = Math.max(peak, Math.abs(data[Math.floor(share * channels) * stride + Math.floor(share * length * width)]));
  }
  return peak > 0 && peak < FAINT;
}
