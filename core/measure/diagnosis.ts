// Why two streams differ: each usual mistake is undone in turn, to see which leaves no error.
import type { Samples } from '../stream/samples.js';
import { formatHertz, plural } from '../values/words.js';
import { ratioDb } from './difference.js';

export interface Cause {
  readonly kind: 'gain' | 'phase' | 'delay' | 'channel order' | 'spectrum' | 'frequency';
  readonly text: string;
}

/** Complex samples, as pairs. */
type Series = Float64Array;

interface Fit {
  readonly gain: number;
  readonly phase: number;
  /** What is left of b once the best multiple of a is taken from it. */
  readonly leftDb: number;
}

const LONGEST_DELAY = 1024;
/** An explanation must remove this much of the error, and one must beat a simpler one by as much. */
const CONVINCING_DB = 20;
/** Fits that are this good are equally good: the rest is rounding. */
const EXACT_DB = -100;

/** The likeliest reason that channel `position` of `other` is not that of `reference`. */
export function diagnose(reference: Samples, other: Samples, position: number, rate: number): Cause | undefined {
  const [a, b] = [seriesOf(reference, position), seriesOf(other, position)];
  const explanations = [
    scaled(a, b),
    reordered(reference, b, position),
    delayed(a, b),
    mirrored(a, b),
    turning(a, b, rate),
  ];
  const plainError = a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0);
  let toBeat = Math.min(0, ratioDb(plainError, Math.min(energy(a), energy(b)))) - CONVINCING_DB;
  let cause: Cause | undefined;
  for (const { leftDb, kind, text } of explanations) {
    const left = cause ? Math.max(leftDb, EXACT_DB) : leftDb;
    if (left >= toBeat) continue;
    [cause, toBeat] = [{ kind, text }, left - CONVINCING_DB];
  }
  return cause;
}

type Explanation = Cause & { readonly leftDb: number };

function scaled(a: Series, b: Series): Explanation {
  const best = bestFit(a, b);
  const kind = Math.abs(Math.log(best.gain)) >= Math.abs(best.phase) ? 'gain' : 'phase';
  return { kind, leftDb: best.leftDb, text: factors(best, 0).join(' and ') };
}

function reordered(reference: Samples, b: Series, position: number): Explanation {
  const best = least(reference.channels, (c) => (c === position ? 0 : bestFit(seriesOf(reference, c), b).leftDb));
  const text = `the channel order: position ${position} holds what the reference has at position ${best.at}`;
  return { kind: 'channel order', leftDb: best.value, text };
}

function delayed(a: Series, b: Series): Explanation {
  const reach = Math.min(LONGEST_DELAY, Math.floor(a.length / 4));
  // 0, 1, −1, 2, −2, ...: of equal fits, as a periodic signal gives, the shortest delay wins.
  const lagAt = (i: number) => (i % 2 === 1 ? (i + 1) / 2 : -i / 2);
  const fitAt = (lag: number) => (lag >= 0 ? bestFit(a, b.subarray(2 * lag)) : bestFit(a.subarray(-2 * lag), b));
  const lag = lagAt(least(2 * reach + 1, (i) => Math.max(EXACT_DB, fitAt(lagAt(i)).leftDb)).at);
  const best = fitAt(lag);
  const delay = `a delay: it is ${plural(Math.abs(lag), 'sample')} ${lag > 0 ? 'late' : 'early'}`;
  return { kind: 'delay', leftDb: best.leftDb, text: [delay, ...factors(best, 1e-3)].join(', with ') };
}

function mirrored(a: Series, b: Series): Explanation {
  const conjugate = a.map((value, i) => (i % 2 === 1 ? -value : value));
  const text = 'a mirrored spectrum: I and Q are swapped, or one has the wrong sign';
  return { kind: 'spectrum', leftDb: bestFit(conjugate, b).leftDb, text };
}

function turning(a: Series, b: Series, rate: number): Explanation {
  // If b = a·exp(jωn), then b·conj(a) is a tone at ω.
  const beat = product(b, a, -1);
  const { phase: step } = bestFit(beat, beat.subarray(2));
  const tone = a.map((_, i) => (i % 2 === 0 ? Math.cos((step * i) / 2) : Math.sin((step * (i - 1)) / 2)));
  const offset = formatHertz((step * rate) / (2 * Math.PI), 4);
  const text = `a phase that turns by ${degrees(step)} a sample: a frequency offset of ${offset}, or a missing shifter`;
  return { kind: 'frequency', leftDb: bestFit(product(a, tone, 1), b).leftDb, text };
}

/** The gain and the phase in words, each if it matters beside the other and is past `least`. */
function factors({ gain, phase }: Fit, least: number): string[] {
  const matters = (size: number) => size > Math.max(least, 0.01 * Math.hypot(Math.log(gain), phase));
  const decibels = Number((20 * Math.log10(gain)).toPrecision(3));
  return [
    ...(matters(Math.abs(Math.log(gain))) ? [`a gain of ${Number(gain.toPrecision(6))} (${decibels} dB)`] : []),
    ...(matters(Math.abs(phase)) ? [`a phase of ${degrees(phase)}`] : []),
  ];
}

const degrees = (radians: number) => `${Number(((radians * 180) / Math.PI).toPrecision(4))}°`;

const energy = (x: Series) => x.reduce((sum, value) => sum + value * value, 0);

/** Least squares for b ≈ g·a, over the length that they share. */
function bestFit(a: Series, b: Series): Fit {
  let [re, im, aa, bb] = [0, 0, 0, 0];
  for (let i = 0, end = Math.min(a.length, b.length); i < end; i += 2) {
    re += b[i] * a[i] + b[i + 1] * a[i + 1];
    im += b[i + 1] * a[i] - b[i] * a[i + 1];
    aa += a[i] ** 2 + a[i + 1] ** 2;
    bb += b[i] ** 2 + b[i + 1] ** 2;
  }
  const leftDb = aa * bb > 0 ? ratioDb(Math.max(0, bb - (re * re + im * im) / aa), bb) : 0;
  return { gain: Math.hypot(re, im) / aa, phase: Math.atan2(im, re), leftDb };
}

/** x·y, or with a sign of −1, x·conj(y). */
function product(x: Series, y: Series, sign: 1 | -1): Series {
  return x.map((_, i) =>
    i % 2 === 0 ? x[i] * y[i] - sign * x[i + 1] * y[i + 1] : x[i] * y[i - 1] + sign * x[i - 1] * y[i],
  );
}

function seriesOf(samples: Samples, position: number): Series {
  const values = samples.channel(position);
  if (samples.width === 2) return Float64Array.from(values);
  return Float64Array.from({ length: 2 * values.length }, (_, i) => (i % 2 === 0 ? values[i / 2] : 0));
}

function least(count: number, cost: (i: number) => number): { at: number; value: number } {
  let best = { at: 0, value: Infinity };
  for (let at = 0; at < count; at++) {
    const value = cost(at);
    if (value < best.value) best = { at, value };
  }
  return best;
}
