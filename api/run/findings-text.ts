// Results and checks in words, for the terminal and for a report.
import type { Verdict } from '../../core/flowgraph/expectation.js';
import { formatCount, formatDecibels, formatHertz, formatSeconds, plural } from '../../core/values/words.js';
import type { ExpectationResult, Measurements } from './result.js';

const MOST_VALUES_SHOWN = 5;

export function formatValue(value: number | null | undefined, unit: string): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'none';
  if (unit === 'dB') return formatDecibels(value, 2);
  if (unit === 'Hz') return formatHertz(Number(value.toFixed(6)), 7);
  if (unit === 's') return formatSeconds(value, 5);
  const number = Number(value.toPrecision(5));
  const small = number !== 0 && Math.abs(number) < 1e-3;
  return `${Number.isInteger(value) ? formatCount(value) : small ? number.toExponential() : number} ${unit}`.trim();
}

function formatResult(values: readonly (number | null)[], unit: string, problem?: string): string {
  const good = values.filter((value) => value !== null).sort((a, b) => a - b);
  if (good.length === 0) return `none${problem ? `: ${problem}` : ''}`;
  const ends = new Set([good[0], good[good.length - 1]].map((end) => formatValue(end, unit)));
  const shown =
    values.length > MOST_VALUES_SHOWN
      ? `${[...ends].join(' to ')} (${plural(values.length, 'value')})`
      : values.map((each) => formatValue(each, unit)).join(', ');
  return problem ? `${shown}; ${problem}` : shown;
}

export function resultRows({ results, units, problems }: Measurements): string[][] {
  return Object.entries(results).flatMap(([block, named]) =>
    Object.entries(named).map(([name, value]) => {
      const problem = problems.find((each) => each.block === block && each.result === name)?.problem;
      return [`${block}.${name}`, formatResult([value].flat(), units[block][name], problem)];
    }),
  );
}

export function foundInWords({ value, limit, unit, channel, problem }: Verdict | ExpectationResult): string {
  const where = channel === undefined ? '' : ` on channel ${channel}`;
  return problem ?? `${formatValue(value, unit)}${where}, against ${formatValue(limit, unit)}`;
}
