// A low-pass filter moved up to each channel: y[m] = Σ_r h[r]·exp(j2πfr)·x[mD + o − r], with f in cycles a sample.
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import { mod, type Rational } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Fir } from '../filters/fir.js';
import { PathFilters } from './path-filters.js';
import { Rotators } from './rotators.js';

/** Writes one channel's output for `x` to `y`, which is interleaved complex. */
export type ChannelFilter = (x: Samples, y: Float32Array) => void;

/** Samples that the filters of all channels hold at once between their stages. */
const WORKING_SAMPLES = 262_144;
const LEAST_FRAMES = 8;

/** Gives one input to a filter for each channel, a slice at a time so that their buffers stay small. */
export class ParallelFilters {
  private readonly output: SampleBuffer;
  private readonly slice: number;
  private taken = 0;

  /** `spread` is the samples that a filter holds for each output. */
  constructor(
    private readonly filters: readonly ChannelFilter[],
    private readonly pace: { readonly decimation: number; readonly offset: number; readonly spread: number },
    workspace: Workspace,
  ) {
    this.output = workspace.buffer({ channels: filters.length, width: 2 });
    this.slice = pace.decimation * Math.max(LEAST_FRAMES, Math.floor(WORKING_SAMPLES / filters.length / pace.spread));
  }

  process(x: Samples): Samples {
    const { decimation, offset } = this.pace;
    const before = (sample: number) => Math.ceil((this.taken + sample - offset) / decimation);
    const y = this.output.take(before(x.length) - before(0));
    for (let from = 0; from < x.length; from += this.slice) {
      const piece = x.slice(from, from + this.slice);
      const target = y.slice(before(from) - before(0), before(from + piece.length) - before(0));
      for (const [c, filter] of this.filters.entries()) filter(piece, target.channel(c));
    }
    this.taken += x.length;
    return y;
  }
}

/** The real and the imaginary parts of h[r]·exp(j2πfr). */
function movedTaps(taps: Float64Array, cycles: Rational): Float64Array[] {
  const turns = cycles.toNumber();
  return [Math.cos, Math.sin].map((part) => taps.map((tap, r) => tap * part(2 * Math.PI * ((turns * r) % 1))));
}

/** y = Σ (a + j·b) over the channels of a and b, which came through the real and the imaginary taps. */
function addParts(a: Samples, b: Samples, y: Float32Array): void {
  const { channels, width, length } = a;
  for (let m = 0; m < length; m++) {
    let re = 0;
    let im = 0;
    for (let c = 0; c < channels; c++) {
      const i = c * a.stride + m * width;
      const j = c * b.stride + m * width;
      re += width === 2 ? a.data[i] - b.data[j + 1] : a.data[i];
      im += width === 2 ? a.data[i + 1] + b.data[j] : b.data[j];
    }
    y[2 * m] = re;
    y[2 * m + 1] = im;
  }
}

/** Complex taps on one stream. */
export function complexFilter(
  filter: { taps: Float64Array; decimation: number; offset: number; interpolation?: number },
  cycles: Rational,
  input: Shape,
  workspace: Workspace,
): ChannelFilter {
  const { taps, decimation, offset, interpolation = 1 } = filter;
  const [a, b] = movedTaps(taps, cycles).map(
    (part) => new Fir({ taps: part, decimation, offset, interpolation }, input, workspace),
  );
  return (x, y) => addParts(a.process(x), b.process(x), y);
}

/** Complex taps on a commutator's D ports, as a path for each port and the sum of the paths. */
export function complexPaths(taps: Float64Array, cycles: Rational, ports: Shape, workspace: Workspace): ChannelFilter {
  const [a, b] = movedTaps(taps, cycles).map(
    (part) => new PathFilters({ taps: part, paths: ports.channels }, ports, workspace),
  );
  return (x, y) => addParts(a.process(x), b.process(x), y);
}

/** For f = k/M: real taps in M paths, of which path r is then turned by exp(j2πkr/M), the phase of all its taps. */
export function rotatedPaths(
  { taps, paths }: { taps: Float64Array; paths: number },
  cycles: Rational,
  ports: Shape,
  workspace: Workspace,
): ChannelFilter {
  const filters = new PathFilters({ taps, paths }, ports, workspace);
  const bin = mod(cycles.times(paths).round(), paths);
  const rotators = new Rotators([bin], { channels: paths, width: ports.width }, workspace);
  return (x, y) => y.set(rotators.process(filters.process(x)).channel(0));
}
