// Inside a bank: its paths (Figs. 25 and 26 of Harris, Dick and Rice) and its shifter (Fig. 34).
import { sumOf, wrapped } from '../../../core/measure/levels.js';
import { gcd } from '../../../core/stream/rational.js';
import { formatCount } from '../../../core/values/words.js';
import type { Item, Lines } from '../model.js';

const MOST_PATHS = 10;
const MOST_STATES = 64;
/** Points on each side of 0 Hz. */
const SIDE = 64;

/**
 * Path r is H_r(f) = Σ h[r + qM]·exp(−j2πfq). Its phase in cycles and its group delay in its own samples, which is
 * Re(Σ q·h·exp(…) / H_r), for f from −0.5 to 0.5.
 */
export function pathResponse(taps: Float64Array, paths: number, path: number) {
  const [phases, delays] = [0, 1].map(() => new Float32Array(2 * SIDE + 1));
  let phase = 0;
  for (let i = 0; i <= SIDE; i++) {
    let [re, im, weightedRe, weightedIm] = [0, 0, 0, 0];
    for (let q = 0, n = path; n < taps.length; q++, n += paths) {
      const angle = (-Math.PI * i * q) / SIDE;
      const [a, b] = [taps[n] * Math.cos(angle), taps[n] * Math.sin(angle)];
      [re, im, weightedRe, weightedIm] = [re + a, im + b, weightedRe + q * a, weightedIm + q * b];
    }
    const delay = (weightedRe * re + weightedIm * im) / (re * re + im * im);
    // The delay says how many whole cycles the phase has gone through since the last point.
    const expected = i === 0 ? 0 : phase - (delays[SIDE + i - 1] || 0) / (2 * SIDE);
    phase = expected + wrapped(Math.atan2(im, re) / (2 * Math.PI) - expected, 1);
    [phases[SIDE - i], phases[SIDE + i]] = [-phase, phase];
    delays[SIDE - i] = delays[SIDE + i] = delay;
  }
  return { phases, delays };
}

/** `rate` is the high one. */
export function pathPlots(taps: Float64Array, paths: number, rate: number): Lines[] {
  const present = Math.min(paths, taps.length);
  const count = Math.min(MOST_PATHS, present);
  const shown = Array.from({ length: count }, (_, i) => Math.floor((i * present) / count));
  const responses = shown.map((path) => ({ name: `path ${path}`, ...pathResponse(taps, paths, path) }));
  const central = responses.map(({ delays }) => delays[SIDE]).filter(Number.isFinite);
  const common = sumOf(central) / central.length || 0;
  const spacing = rate / paths;
  const axes = {
    kind: 'lines',
    x: { label: 'Frequency', unit: 'Hz' },
    at: { start: -spacing / 2, step: spacing / (2 * SIDE) },
  } as const;
  const some = count < paths ? ` ${count} of the ${formatCount(paths)} paths are shown.` : '';
  const range = central.length > 0 && { min: Math.min(...central) - 0.4, max: Math.max(...central) + 0.4 };
  return [
    {
      ...axes,
      title: 'Phase of each path',
      caption: `The paths pass the same band, and differ only in the slope of their phase. Their mean delay, ${common.toFixed(2)} samples, is taken out.${some}`,
      y: { label: 'Phase', unit: 'cycles' },
      series: responses.map(({ name, phases }) => ({
        name,
        y: phases.map((phase, i) => phase + (common * (i - SIDE)) / (2 * SIDE)),
      })),
    },
    {
      ...axes,
      title: 'Group delay of each path',
      caption: `Each path is 1/${paths} of a sample earlier than the one before, which undoes the commutator's stagger.`,
      y: { label: 'Delay', unit: 'path samples', ...range },
      series: responses.map(({ name, delays }) => ({ name, y: delays })),
    },
  ];
}

/** Output i of frame m is path (i + m·step + offset) mod M. */
export function shifterItems(paths: number, step: number, offset: number): Item[] {
  const states = paths / gcd(paths, step);
  if (states === 1 && offset % paths === 0) return [];
  const shiftOf = (frame: number) => (frame * step + offset) % paths;
  const frames = Array.from({ length: Math.min(MOST_STATES, states) }, (_, frame) => frame);
  const order = (shift: number) => (shift === 0 ? `0 … ${paths - 1}` : `${shift} … ${paths - 1}, 0 … ${shift - 1}`);
  const y = Array.from({ length: Math.min(MOST_STATES, 3 * states) + 1 }, (_, frame) => shiftOf(frame));
  return [
    {
      kind: 'lines',
      title: "The shifter's schedule",
      caption: `A frame is ${formatCount(step)} samples and the FFT has ${formatCount(paths)} points, so the paths are turned to keep each channel's phase. The schedule repeats after ${formatCount(states)}.`,
      x: { label: 'Frame' },
      y: { label: 'Circular shift', unit: 'paths', min: -0.06 * paths, max: paths },
      series: [{ name: 'shift', y, style: 'marked' }],
    },
    {
      kind: 'table',
      title: "The shifter's states",
      width: 'half',
      caption: frames.length < states ? `The first ${frames.length} of ${formatCount(states)}.` : '',
      heading: ['frame', 'at sample', 'shift', 'paths in their new order'],
      align: 'rrrl',
      rows: frames.map((m) => [String(m), formatCount(m * step + offset), String(shiftOf(m)), order(shiftOf(m))]),
    },
  ];
}
