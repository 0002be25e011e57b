import type { Workspace } from '../../../memory/workspace.js';
import { mod } from '../../../stream/rational.js';
import { chirp, chirpFilter, Fourier } from '../../reference/fourier.js';
import { recordTable, wordTable } from '../layout/tables.js';
import { cheapestMethod, radices } from './fft-method.js';
import { type Axes, binOrder, coprimeAxes, generatorPowers, pointsIn, sampleOrder } from './fft-order.js';

/** Frames in a vector, and the bytes of one complex point of theirs: see assembly/lib/lanes.ts. */
export const LANES = 4;
const CELL_BYTES = 32;

/** Batches of these sizes stay in the first-level and in the second-level cache, beside the samples and taps. */
const BATCH_BYTES = { near: 16_384, far: 262_144 };
const MOST_GROUPS = 8;

const ROUNDING = 1e-13;

const METHOD_CODES = { direct: 0, rader: 1, bluestein: 2 } as const;
const COMPLEX = { integers: 0, floats: 2 };
const GATHER = { integers: 1, floats: 2 };

/** The tables with which assembly/lib/fft.ts does a forward transform of one size. */
export interface FftPlan {
  readonly address: number;
  /** The points that a frame takes up, working room included. */
  readonly points: number;
  /** How many frames are best transformed together: a multiple of LANES. */
  readonly batchFrames: number;
  /** The memory that such a batch needs, working room included. */
  readonly batchBytes: number;
  /** The point of the batch in which this sample is to be put. Any integer will do, taken modulo the size. */
  pointOf(sample: number): number;
  /** Likewise, the point that holds this bin afterwards. */
  placeOf(bin: number): number;
}

/** What a method adds to the passes. */
interface Arrangement {
  readonly tables: readonly number[];
  /** The point of each sample, and that of each bin. */
  readonly samples: Int32Array;
  readonly bins: Int32Array;
}

/** A caller that works on `frames` at a time gets a batch of a multiple of that. */
export function planFft(size: number, workspace: Workspace, frames = 2 * LANES): FftPlan {
  const { kind, length } = cheapestMethod(size);
  // Bluestein's zeros must follow its samples, so they keep their order.
  const axes = kind === 'bluestein' ? [length] : coprimeAxes(length);
  const { tables, samples, bins } = { direct, rader, bluestein }[kind](size, axes, workspace);
  const points = kind === 'direct' ? size : 2 * length + 1;
  const least = frames / LANES;
  const leastBytes = least * points * CELL_BYTES;
  // A batch that spills from the nearer cache anyway may as well be long, and visit each channel less often.
  const fitting = least * Math.floor(BATCH_BYTES[leastBytes < 2 * BATCH_BYTES.near ? 'near' : 'far'] / leastBytes);
  const groups = Math.max(least, Math.min(MOST_GROUPS, fitting));
  // An odd butterfly keeps a cell for each of its points, and a kernel may fill whole vectors of points.
  const spare = Math.max(LANES, ...radices(length));
  return {
    address: wordTable([METHOD_CODES[kind], size, length, passTable(axes, workspace), ...tables], workspace),
    points,
    batchFrames: groups * LANES,
    batchBytes: (points + spare) * groups * CELL_BYTES,
    pointOf: (sample) => samples[mod(sample, size)],
    placeOf: (bin) => bins[mod(bin, size)],
  };
}

/** exp(j2π·turns). At quarter turns, rounding would leave 6e−17 for 0, and small signals times that are subnormal. */
export function phasor(turns: number): [number, number] {
  const exact = (part: number) => (Math.abs(part) < ROUNDING ? 0 : part);
  return [exact(Math.cos(2 * Math.PI * turns)), exact(Math.sin(2 * Math.PI * turns))];
}

function passTable(axes: Axes, workspace: Workspace): number {
  const words = axes.flatMap((axis, i) => {
    let block = axis;
    return radices(axis).flatMap((radix) => {
      const columns = block / radix;
      const twiddles = productTable(columns - 1, radix - 1, -block, workspace);
      const half = (radix - 1) / 2;
      const roots = radix % 2 === 0 ? 0 : productTable(half, half, radix, workspace);
      block = columns;
      return [radix, columns, pointsIn(axes.slice(i + 1)), twiddles, roots];
    });
  });
  return wordTable([...words, 0], workspace);
}

/** exp(j2π·a·b/period) for a from 1 to `rows` and b from 1 to `columns`. */
function productTable(rows: number, columns: number, period: number, workspace: Workspace): number {
  const entry = (i: number) => phasor((((Math.floor(i / columns) + 1) * ((i % columns) + 1)) % period) / period);
  return recordTable(rows * columns, COMPLEX, entry, workspace);
}

function direct(_size: number, axes: Axes): Arrangement {
  return { tables: [], samples: sampleOrder(axes), bins: binOrder(axes) };
}

/** Multiplies a spectrum by that of `filter`. A second forward transform then gives the convolution, backwards. */
function responseTable(filter: Float64Array, { samples, bins }: Arrangement, workspace: Workspace): number {
  const { length } = bins;
  const response = new Fourier(length).forward(filter).map((value) => value / length);
  const binAt = new Int32Array(length);
  for (let k = 0; k < length; k++) binAt[samples[k]] = k;
  const record = (p: number) => [bins[binAt[p]], response[2 * binAt[p]], response[2 * binAt[p] + 1]];
  return recordTable(length, GATHER, record, workspace);
}

/** X[g^−n] = x[0] + Σ_q x[g^q]·exp(−j2π·g^(q−n)/size) */
function rader(size: number, axes: Axes, workspace: Workspace): Arrangement {
  const inner = direct(size - 1, axes);
  const powers = generatorPowers(size);
  const filter = Float64Array.from(powers.flatMap((_, n) => phasor(-powers[mod(-n, size - 1)] / size)));
  const [samples, bins] = [new Int32Array(size), new Int32Array(size)];
  powers.forEach((power, q) => {
    samples[power] = 1 + inner.samples[q];
    bins[power] = size + inner.bins[q];
  });
  return { tables: [responseTable(filter, inner, workspace)], samples, bins };
}

function bluestein(size: number, axes: Axes, workspace: Workspace): Arrangement {
  const length = pointsIn(axes);
  const inner = direct(length, axes);
  const c = chirp(size);
  const chirped = (place: (n: number) => number) =>
    recordTable(size, GATHER, (n) => [place(n), c[2 * n], c[2 * n + 1]], workspace);
  const inOrder = sampleOrder([size]);
  return {
    tables: [
      responseTable(chirpFilter(c, length), inner, workspace),
      chirped((n) => n),
      chirped((k) => inner.bins[mod(-k, length)]),
    ],
    samples: inOrder,
    bins: inOrder,
  };
}
