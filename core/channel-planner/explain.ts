// What the planner chose, and why, in a few lines.
import { DEFAULT_RIPPLE } from '../design/specification.js';
import { formatHertz, formatRate, plural } from '../values/words.js';
import type { Candidate } from './candidates.js';
import type { Goal } from './request.js';

const NAMES = { bank: 'a polyphase bank', mixers: 'mixers', 'overlap-save': 'overlap-save' };

export function explain(chosen: Candidate, all: readonly Candidate[], goal: Goal, reason?: string): string[] {
  const { input, channels, passband, stopband, outputRate, attenuation } = goal;
  const recorded = input.channels.length;
  const count = plural(channels.length, 'channel') + (recorded > 1 ? ` from each of ${recorded}` : '');
  const flat = `flat to ${DEFAULT_RIPPLE} dB within ±${formatHertz(passband, 6)}`;
  return [
    `${count} at ${formatRate(outputRate)}, ${flat}, ${attenuation} dB down past ±${formatHertz(stopband, 6)}.`,
    `Plan: ${stagesOf(chosen, goal).join(' -> ')}.`,
    `Why: ${[gridReason(chosen, goal), reason ?? costReason(chosen, all)].filter(Boolean).join('; ')}.`,
  ];
}

function stagesOf({ method, bank, filters }: Candidate, { channels }: Goal): string[] {
  const descent = filters.map(({ to, step }) => `a filter ${step === 1 ? 'at' : 'to'} ${formatRate(to, 6)}`);
  if (!bank) return [channels.length > 1 ? 'a mixer for each channel' : 'a mixer', ...descent];
  const { paths, shift, mistuning } = bank.grid;
  const rate = bank.filter ? ` to ${formatRate(bank.filter.to, 6)}` : '';
  return [
    ...(shift.equals(0) ? [] : [`a shift of ${formatHertz(shift, 6)}`]),
    `${method === 'bank' ? NAMES.bank : 'an overlap-save bank'} of ${plural(paths, 'path')}${rate}`,
    ...(mistuning > 0 ? ['fine tuning'] : []),
    ...descent,
  ];
}

function gridReason({ bank }: Candidate, { input, channels }: Goal): string | undefined {
  if (!bank) return undefined;
  const { paths, mistuning } = bank.grid;
  const place = mistuning > 0 ? `within ${formatHertz(mistuning, 3)} of` : 'on';
  const subject = channels.length > 1 ? 'every channel' : 'the channel';
  return `${subject} lies ${place} the bank's ${formatHertz(input.rate.over(paths), 6)} grid`;
}

function costReason(chosen: Candidate, all: readonly Candidate[]): string {
  const times = (slow: Candidate, fast: Candidate) => Number((slow.cost / fast.cost).toPrecision(2));
  const [best] = all;
  if (chosen !== best) {
    return `this method was asked for, and should take ${times(chosen, best)} times as long as ${NAMES[best.method]}`;
  }
  const others = all.slice(1).map((other) => `${NAMES[other.method]} ×${times(other, best)}`);
  return others.length > 0 ? `estimated time against this: ${others.join(', ')}` : 'no other method can do it';
}
