// A comparison by quality in words, for the terminal and for a report.
import {
  formatBytes,
  formatCount,
  formatDecibels,
  formatHertz,
  formatRate,
  formatSeconds,
  listOf,
  plural,
} from '../../../core/values/words.js';
import type { JudgedCandidate, QualityComparison } from './compare.js';

export const QUALITY_HEADING = ['candidate', 'ripple', 'rejection', 'worst tone', 'in channel', 'delay', 'varies by'];
export const COST_HEADING = [
  'candidate',
  'channels',
  'multiplies',
  'additions',
  'words',
  'operations',
  'state',
  'speed',
];

export const qualityRow = (one: JudgedCandidate): string[] => [
  one.name,
  formatDecibels(one.rippleDb, 3),
  formatDecibels(one.rejectionDb),
  formatHertz(Math.round(one.worstFrequency), 7),
  formatHertz(one.worstChannelFrequency, 7),
  formatSeconds(one.delay, 4),
  // Anything finer is the rounding of the samples.
  one.delayVariation * one.outputRate < 1e-3 ? '0 s' : formatSeconds(one.delayVariation),
];

export const costRow = (one: JudgedCandidate): string[] => [
  one.name,
  `${formatCount(one.channels)} at ${formatRate(one.outputRate, 6)}`,
  formatCount(one.multiplies, 2),
  formatCount(one.additions, 2),
  formatCount(one.words),
  formatCount(one.opsPerInput, 2),
  formatBytes(one.stateBytes),
  formatRate(one.samplesPerSecond, 3),
];

export const COST_NOTE = 'Multiplies, additions and operations are per input sample.';

export function scopeInWords({ frequencies, mask }: QualityComparison): string {
  const edges = `the pass band to ${formatHertz(mask.passband)} and the stop band from ${formatHertz(mask.stopband)}`;
  return `Judged on ${plural(frequencies.length, 'channel')} in common, with ${edges}.`;
}

/** Undefined if the mask has no limits. */
export function qualityVerdict({ ok, mask, candidates }: QualityComparison): string | undefined {
  if (mask.ripple === undefined && mask.attenuation === undefined) return undefined;
  const failing = candidates.filter(({ misses }) => misses.length > 0).length;
  return ok
    ? 'Every candidate meets the specification.'
    : `The specification is missed by ${failing} of ${candidates.length}.`;
}

export function missesOf({ mask, candidates }: QualityComparison): string[] {
  return candidates.flatMap(({ name, misses, rippleDb, rejectionDb }) =>
    misses.map((limit) =>
      limit === 'ripple'
        ? `${name} has a ripple of ${formatDecibels(rippleDb, 3)}, over the ${mask.ripple} dB allowed.`
        : `${name} has a rejection of ${formatDecibels(rejectionDb, 2)}, under the ${mask.attenuation} dB asked for.`,
    ),
  );
}

export function defeatsOf({ candidates }: QualityComparison): string[] {
  const beaten = candidates.filter(({ beatenBy }) => beatenBy.length > 0);
  if (beaten.length === 0) return candidates.length > 1 ? ['No candidate is beaten on every count.'] : [];
  return beaten.map(({ name, beatenBy }) => `${name} is beaten on every count by ${listOf(beatenBy)}.`);
}
