// Results and checks in words, for the terminal and for a report.
import type { Verdict } from '../../core/flowgraph/expectation.js';
import type { Result, RunOutcome } from '../../core/run/outcome.js';
import { formatCount, formatDecibels, formatHertz, formatSeconds, plural } from '../../core/values/words.js';

const MOST_VALUES_SHOWN = 5;

export function formatValue(value: number, unit: string): string {
  if (!Number.isFinite(value)) return 'none';
  if (unit === 'dB') return formatDecibels(value, 2);
  if (unit === 'Hz') return formatHertz(Number(value.toFixed(6)), 7);
  if (unit === 's') return formatSeconds(value, 5);
  const number = Number(value.toPrecision(5));
  const small = number !== 0 && Math.abs(number) < 1e-3;
  return `${Number.isInteger(value) ? formatCount(value) : small ? number.toExponential() : number} ${unit}`.trim();
}

function formatResult({ value, unit, problem }: Result): string {
  const values = typeof value === 'number' ? [value] : Array.from(value);
  const good = values.filter(Number.isFinite).sort((a, b) => a - b);
  if (good.length === 0) return `none${problem ? `: ${problem}` : ''}`;
  const ends = new Set([good[0], good[good.length - 1]].map((end) => formatValue(end, unit)));
  const shown =
    values.length > MOST_VALUES_SHOWN
      ? `${[...ends].join(' to ')} (${plural(values.length, 'value')})`
      : values.map((each) => formatValue(each, unit)).join(', ');
  return problem ? `${shown}; ${problem}` : shown;
}

export function resultRows({ results }: RunOutcome): string[][] {
  return Object.entries(results).flatMap(([block, named]) =>
    Object.entries(named).map(([name, result]) => [`${block}.${name}`, formatResult(result)]),
  );
}

export function foundInWords({ value = Number.NaN, limit = Number.NaN, unit, channel, problem }: Verdict): string {
  const where = channel === undefined ? '' : ` on channel ${channel}`;
  return problem ?? `${formatValue(value, unit)}${where}, against ${formatValue(limit, unit)}`;
}
