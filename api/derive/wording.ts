// What the command and its report both say of a derivation.
import { formatCount, formatDecibels, formatHertz, formatRate, listOf, plural } from '../../core/values/words.js';
import { worstOf } from '../compare/comparison.js';
import { type Derivation, TOLERANCE_DB } from './derivation.js';

export function introduction({ bank, grid }: Derivation): string {
  const { rate, sending } = bank;
  const channels = `${plural(bank.frequencies.length, 'channel')} ${sending ? 'into' : 'from'} ${formatRate(rate)}`;
  const step = sending ? `U = ${formatCount(sending.interpolation)}` : `D = ${formatCount(bank.decimation)}`;
  const filter = `${plural(bank.taps.length, 'tap')}, ${step}`;
  if (!grid) return `${channels}: ${filter}, no grid.`;
  const origin = grid.origin.equals(0) ? '' : `, through ${formatHertz(grid.origin)}`;
  return `${channels}: ${filter}, M = ${formatCount(grid.paths)} (a grid of ${formatHertz(rate.over(grid.paths))}${origin}).`;
}

export const savingOf = ({ steps }: Derivation, operations: number): string =>
  `${Number((steps[0].operations / operations).toPrecision(3))}×`;

export function stepTable(derivation: Derivation) {
  const rows = derivation.steps.map(({ name, operations, errorDb }, i) => [
    `${i} ${name}`,
    formatCount(operations, 2),
    savingOf(derivation, operations),
    formatDecibels(errorDb),
  ]);
  return { heading: ['step', 'operations per sample', 'saving', 'error'], rows, align: 'lrrr' };
}

export function verdict({ steps, equivalent, samples }: Derivation): string {
  const worst = formatDecibels(worstOf(steps.map(({ errorDb }) => errorDb)));
  const outcome = equivalent ? 'Every step equals the original' : 'Not every step equals the original';
  return `${outcome} on ${plural(samples, 'sample')}: the worst error is ${worst}, and the tolerance ${TOLERANCE_DB} dB.`;
}

export function remarks({ steps, stop, others }: Derivation): string[] {
  const cheapest = steps.reduce((a, b) => (b.operations < a.operations ? b : a));
  const quoted = others.map((name) => `"${name}"`);
  return [
    ...steps.flatMap(({ name, mismatches }) => mismatches.map(({ finding }) => `${name}: ${finding}.`)),
    ...(stop ? [`It stops after step ${steps.length - 1}. ${stop}`] : []),
    ...(cheapest === steps.at(-1) ? [] : [`For these channels step ${steps.indexOf(cheapest)} costs the least.`]),
    ...(others.length > 0 ? [`The steps stand for the bank alone, without ${listOf(quoted)}.`] : []),
  ];
}
