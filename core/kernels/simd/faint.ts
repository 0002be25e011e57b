import type { Samples, Shape } from '../../stream/samples.js';
import { kernels } from '../compiled/faint.js';
import type { SampleBuffer, Workspace } from '../workspace.js';
import { LARGEST_INPUT } from './headroom.js';
import { LINE_SAMPLES } from './lines.js';

/** Enough to make every subnormal number normal. */
const BOOST_BITS = 24;
export const BOOST = 2 ** BOOST_BITS;
/** Below this level, enough inputs and outputs are subnormal to matter. */
const FAINT = 2 ** -114;
const PROBES = 12;
/** Scaling a value takes about as long as this many operations of a filter. */
const VALUE_COST = 4;

/**
 * Lifted taps keep products normal, but a faint signal's own samples, and its results, may be subnormal. Then a kernel
 * is given a raised copy, and its results are lowered afterwards. Both ways give the same bits, so a guess will do.
 */
export class FaintSignals {
  private readonly room: (shape: Shape) => SampleBuffer;

  constructor(
    private readonly lift: number,
    private readonly workspace: Workspace,
  ) {
    this.room = workspace.perSeat(({ channels, width }: Shape) => workspace.buffer({ channels, width }));
  }

  /** `filter` must fill y from its `input`, through the lifted taps and times `gain`. */
  run(x: Samples, y: Samples, filter: (input: Samples, gain: number) => void): void {
    const raised = this.raised(x);
    filter(raised ?? x, raised ? 1 : 1 / this.lift);
    if (raised) this.lower(y, BOOST * this.lift);
  }

  /** x·BOOST, if x is faint. A job that is written out ahead of its samples goes by those of the job before. */
  raised(x: Samples): Samples | undefined {
    if (!seemsFaint(x)) return undefined;
    const { team } = this.workspace;
    const { raise } = team.kernels(kernels);
    const copy = this.room(x).take(x.length);
    const fits = this.inParts(x, (at, size) => {
      const places = [x.data.byteOffset + at, 4 * x.stride, copy.data.byteOffset + at, 4 * copy.stride] as const;
      return team.confirms(raise(...places, x.channels, size, BOOST_BITS, LARGEST_INPUT / BOOST), 1);
    });
    return fits.every(Boolean) ? copy : undefined;
  }

  /** Divides y by a power of two. */
  lower(y: Samples, divisor: number): void {
    const { lower } = this.workspace.team.kernels(kernels);
    const bits = Math.round(Math.log2(divisor));
    this.inParts(y, (at, size) => lower(y.data.byteOffset + at, 4 * y.stride, y.channels, size, bits));
  }

  /** A part is `size` bytes of each channel, from its byte `at`. */
  private inParts({ channels, width, length }: Samples, part: (at: number, size: number) => unknown): unknown[] {
    return this.workspace.team.split(length, LINE_SAMPLES, VALUE_COST * channels * width * length, (from, to) =>
      part(4 * width * from, 4 * width * (to - from)),
    );
  }
}

function seemsFaint({ data, stride, channels, length, width }: Samples): boolean {
  let peak = 0;
  for (let i = 0; i < PROBES && peak < FAINT; i++) {
    const share = (i + 0.5) / PROBES;
    peak = Math.max(peak, Math.abs(data[Math.floor(share * channels) * stride + Math.floor(share * length * width)]));
  }
  return peak > 0 && peak < FAINT;
}
