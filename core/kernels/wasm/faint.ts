// Lifted taps keep products normal, but a faint signal's own samples, and its results, may be subnormal. Then a kernel
// is given a raised copy, and its results are lowered by integer arithmetic. Both ways give the same bits, so a guess
// at which signals are faint will do.

import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { Samples } from '../../stream/samples.js';
import type { Team } from '../../threads/thread-pool.js';
import { kernels } from './compiled/faint.js';
import { LINE_SAMPLES } from './lines.js';

/** As in assembly/lib/faint.ts. */
const BOOST_BITS = 30;
export const BOOST = 2 ** BOOST_BITS;
const LEAST_NORMAL = 2 ** -126;
/** Below this level, enough inputs and outputs are subnormal to matter. */
const FAINT = 2 ** -114;
const PROBES = 12;
/** Scaling a value takes about as long as this many operations of a filter. */
const VALUE_COST = 2;

/** Makes raised copies, each valid until the next in its seat. */
export class Raiser {
  /** By the number of channels. */
  private readonly rooms: () => SampleBuffer[];
  private isAsked = false;

  constructor(private readonly workspace: Workspace) {
    this.rooms = workspace.perThread(() => []);
  }

  /** x·BOOST, if x is faint. A job that is written out ahead of its samples goes by those of the job before. */
  raised(x: Samples): Samples | undefined {
    if (x.raisedPart) return x.raisedPart(x);
    return seemsFaint(x) ? this.copyOf(x) : undefined;
  }

  /**
   * For a source: lets all the readers of x share one copy. Once one has asked, copies are made at once, for making
   * them also shows that the samples are finite. True if it has shown that.
   */
  offer(x: Samples): boolean {
    if (!seemsFaint(x)) return false;
    let made = this.isAsked;
    let copy = made ? this.copyOf(x) : undefined;
    x.raisedPart = (part) => {
      if (!made) copy = this.copyOf(x);
      made = this.isAsked = true;
      const from = (part.data.byteOffset - x.data.byteOffset) / 4;
      return copy && new Samples(copy.data.subarray(from), part, part.length, copy.stride);
    };
    return copy !== undefined;
  }

  /** Undefined if a value is 2 or more, or NaN. */
  private copyOf(x: Samples): Samples | undefined {
    const { team } = this.workspace;
    const { raise } = team.kernels(kernels);
    const [rooms, { channels, width }] = [this.rooms(), x];
    rooms[channels] ??= this.workspace.buffer({ channels, width });
    const copy = rooms[channels].take(x.length);
    const fits = inParts(x, team, (at, size) => {
      const places = [x.data.byteOffset + at, 4 * x.stride, copy.data.byteOffset + at, 4 * copy.stride] as const;
      return team.confirms(raise(...places, x.channels, size, BOOST_BITS), 1);
    });
    return fits.every(Boolean) ? copy : undefined;
  }
}

/** The `gain` of assembly/lib/faint.ts with which a kernel divides by this power of two. Its results must be finite. */
export const loweringBy = (divisor: number): number => -LEAST_NORMAL * divisor;

/** Runs a kernel on x or on a raised copy. The kernel multiplies by `lift`, and must scale its results by `gain`. */
export function levelGuard(lift: number, workspace: Workspace) {
  const raiser = new Raiser(workspace);
  return (x: Samples, kernel: (input: Samples, gain: number) => void): void => {
    const raised = raiser.raised(x);
    kernel(raised ?? x, raised ? loweringBy(BOOST * lift) : 1 / lift);
  };
}

/** A part is `size` bytes of each channel, from its byte `at`. */
function inParts({ channels, width, length }: Samples, team: Team, part: (at: number, size: number) => unknown) {
  return team.split(length, LINE_SAMPLES, VALUE_COST * channels * width * length, (from, to) =>
    part(4 * width * from, 4 * width * (to - from)),
  );
}

function seemsFaint({ data, stride, channels, length, width }: Samples): boolean {
  let peak = 0;
  for (let i = 0; i < PROBES && peak < FAINT; i++) {
    const share = (i + 0.5) / PROBES;
    peak = Math.max(
      peak,
      Math.abs(data[Math.floor(share * channels) * stride + Math.floor(share * length) * width + (i % width)]),
    );
  }
  return peak > 0 && peak < FAINT;
}
