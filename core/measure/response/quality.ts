// Ripple, rejection and delay of a linear system's channels, from what it does to its input.
import { mod } from '../../stream/rational.js';
import { highest, lowest, positionOfLargest, toDecibels, wrapped } from '../levels.js';
import { memoryOf, repeatsAfter } from './drive.js';
import { impulseResponse } from './impulses.js';
import type { Drive, Response, System } from './system.js';
import { Tones } from './tones.js';

/** From a channel's centre. */
export interface Edges {
  readonly passband: number;
  readonly stopband: number;
}

export interface ChannelQuality {
  readonly channel: number;
  /** The middle of the pass band's levels, as a power. */
  readonly reference: number;
  readonly rippleDb: number;
  readonly rejectionDb: number;
  /** The input frequency that is rejected least. */
  readonly worstAt: number;
  readonly delay: number;
  readonly delayVariation: number;
}

/** An impulse leaves few bits in a fixed-point word, so tones survey such a system unless they take more than this. */
const MOST_WORK_FOR_WORDS = 1.5e10;
/** About three seconds. Past it, only the channels that the survey finds worst get a closer look. */
const MOST_WORK = 3e9;
const POINTS_A_CHANNEL = 300;
const DELAY_POINTS = 32;
/** Lobes that get a closer look: more where rounding blurs the survey. */
const LOBES = { pass: 3, stop: 8, rounded: 32 };

export async function responseOf(system: System, linear: Pick<Drive, 'level' | 'analytic'>): Promise<Response> {
  const drive = { ...linear, ...(await memoryOf(system, linear.level)) };
  const tones = new Tones(system, drive);
  const { powers, delays, work } = tones;
  const byTones =
    (!drive.analytic && !system.real) ||
    (system.rounds && tones.surveySamples * tones.workPerSample <= MOST_WORK_FOR_WORDS);
  for (const period of byTones ? [] : system.periods) {
    if (period * drive.span > 2 * tones.surveySamples || !(await repeatsAfter(system, drive, period))) continue;
    const response = await impulseResponse(system, drive, period);
    return system.rounds ? { survey: response.survey, powers, delays, work } : response;
  }
  return { survey: await tones.survey(), powers, delays, work };
}

/** How far a tone lies from a channel's centre. A real tone lies at both f and −f. */
export function distance({ real }: System, centre: number, frequency: number): number {
  const from = (f: number) => Math.abs(wrapped(f - centre, 1));
  return real ? Math.min(from(frequency), from(-frequency)) : from(frequency);
}

/** Of every channel, or where that would take long, of the worst in ripple and in rejection. */
export async function qualityOf(system: System, response: Response, edges: Edges): Promise<ChannelQuality[]> {
  const surveys = system.channels.map((_, channel) => lobesOf(system, response, channel, edges));
  const most = Math.max(1, Math.floor(MOST_WORK / (2 * POINTS_A_CHANNEL * response.work)));
  const worst = (key: 'ripple' | 'leakage') => surveys.toSorted((a, b) => b[key] - a[key]).slice(0, most);
  const qualities: ChannelQuality[] = [];
  for (const lobes of new Set([...worst('leakage'), ...worst('ripple')])) {
    qualities.push(await closeLook(system, response, lobes, edges));
  }
  return qualities.sort((a, b) => a.channel - b.channel);
}

/** Where the survey has its extremes in each band. */
function lobesOf(system: System, response: Response, channel: number, { passband, stopband }: Edges) {
  const { centre } = system.channels[channel];
  const powers = response.survey(channel);
  const size = powers.length;
  const [peaks, troughs, leaks]: number[][] = [[], [], []];
  for (let k = 0; k < (system.real ? size / 2 + 1 : size); k++) {
    const [before, after] = [powers[mod(k - 1, size)], powers[(k + 1) % size]];
    const peak = powers[k] >= before && powers[k] >= after;
    if (!peak && (powers[k] > before || powers[k] > after)) continue;
    const away = distance(system, centre, k / size);
    if (away <= passband) (peak ? peaks : troughs).push(k);
    else if (away >= stopband && peak) leaks.push(k);
  }
  const best = (bins: number[], sign: number, count: number) =>
    bins.sort((a, b) => sign * (powers[b] - powers[a])).slice(0, count);
  const pass = [...best(peaks, 1, LOBES.pass), ...best(troughs, -1, LOBES.pass)];
  const stop = best(leaks, 1, system.rounds ? LOBES.rounded : LOBES.stop);
  const levels = (bins: number[], edge: number) =>
    [...bins, ...[-edge, edge].map((f) => mod(Math.round((centre + f) * size), size))].map((k) => powers[k]);
  const top = highest(levels(pass, passband));
  return {
    channel,
    size,
    pass,
    stop,
    ripple: top / lowest(levels(pass, passband)),
    leakage: highest(levels(stop, stopband)) / top,
  };
}

/** Measures at the band edges, and between the survey's points on each lobe. */
async function closeLook(system: System, response: Response, lobes: ReturnType<typeof lobesOf>, edges: Edges) {
  const { channel, size } = lobes;
  const { passband, stopband } = edges;
  const { centre } = system.channels[channel];
  const across = (bins: number[]) => bins.flatMap((k) => [-3, -2, -1, 0, 1, 2, 3].map((i) => (k + i / 4) / size));
  // The lobes beside an edge are the narrowest, and a survey may step over them.
  const beside = (edge: number, side: number) =>
    Array.from({ length: 16 }, (_, i) => edge + (side * i) / (3 * size)).flatMap((f) => [centre - f, centre + f]);
  const away = (f: number) => distance(system, centre, f);
  const pass = [centre, ...across(lobes.pass), ...beside(passband, -1)].filter((f) => away(f) <= passband + 1e-12);
  const stop = [...across(lobes.stop), ...beside(stopband, 1)].filter((f) => away(f) >= stopband - 1e-12);
  const powers = await response.powers(channel, [...pass, ...stop]);
  const [passed, leaked] = [powers.slice(0, pass.length), powers.slice(pass.length)];
  const [top, bottom] = [highest(passed), lowest(passed)];
  const reference = ((Math.sqrt(top) + Math.sqrt(bottom)) / 2) ** 2;
  const worst = positionOfLargest(leaked);

  const evenly = Array.from({ length: DELAY_POINTS + 1 }, (_, i) => centre + passband * ((2 * i) / DELAY_POINTS - 1));
  const delays = (await response.delays(channel, evenly)).map((delay) => delay || 0);
  const worstAt = wrapped(stop[worst] ?? centre + 0.5, 1);
  return {
    channel,
    reference,
    rippleDb: toDecibels(top / bottom || Infinity),
    rejectionDb: reference > 0 ? -toDecibels((leaked[worst] ?? 0) / reference) : 0,
    worstAt: system.real ? Math.abs(worstAt) : worstAt,
    delay: delays[DELAY_POINTS / 2],
    delayVariation: highest(delays) - lowest(delays),
  };
}
