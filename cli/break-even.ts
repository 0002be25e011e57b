// How `compare --break-even` shows its findings.

import type { BreakEven, Cost } from '../api/compare/break-even/break-even.js';
import type { Race } from '../api/compare/break-even/crossings.js';
import { formatBytes, formatCount, formatRate, listOf } from '../core/values/words.js';
import type { Lines, Section, Table } from '../ui/report/model.js';
import { table } from './print.js';

const MEASURES = ['counted', 'measured'] as const;
const NANOSECONDS = 1e9;

const nanoseconds = ({ samplesPerSecond }: Cost) => NANOSECONDS / samplesPerSecond;

const countsOf = ({ candidates }: BreakEven) => candidates[0].points.map(({ channels }) => channels);

export function breakEvenText(study: BreakEven): string[] {
  const { heading, rows, align } = costTable(study);
  const verdicts = study.pairs.flatMap((pair) => [
    `Break-even of ${listOf(pair.names)}:`,
    ...MEASURES.map((measure) => `  ${`${measure}:`.padEnd(10)}${describe(pair[measure], countsOf(study))}`),
  ]);
  return ['', table(heading, rows, align), '', ...verdicts];
}

export function breakEvenSection(study: BreakEven): Section {
  const { candidates, pairs } = study;
  const counts = countsOf(study);
  const plot = (title: string, y: Lines['y'], value: (cost: Cost) => number, marks?: Lines['marks']): Lines => ({
    kind: 'lines',
    title,
    x: { label: 'channels wanted', log: true },
    y: { ...y, log: true },
    at: counts,
    series: candidates.map(({ name, points }) => ({
      name,
      y: points.map((c) => value(c) || Number.NaN),
      style: 'marked',
    })),
    marks,
  });
  const marksOf = (measure: (typeof MEASURES)[number], scale: number) =>
    pairs
      .flatMap((pair) => pair[measure].crossings)
      // Crossings lie close together, so only the first has room for a label. The table gives them all.
      .map(({ channels, cost }, i) => ({
        x: channels,
        y: cost * scale,
        label: i === 0 ? formatCount(channels, 2) : undefined,
      }));
  const verdicts: Table = {
    kind: 'table',
    title: 'Crossing points',
    width: 'full',
    heading: ['candidates', ...MEASURES],
    rows: pairs.map((pair) => [listOf(pair.names), ...MEASURES.map((measure) => describe(pair[measure], counts))]),
    align: 'lll',
  };
  return {
    title: 'Break-even',
    text: 'Each candidate, rewritten for each number of channels. The lowest curve is the cheapest; rings mark crossings.',
    items: [
      verdicts,
      plot('Counted cost', { label: 'operations an input sample' }, (c) => c.opsPerInput, marksOf('counted', 1)),
      plot('Measured cost', { label: 'nanoseconds an input sample' }, nanoseconds, marksOf('measured', NANOSECONDS)),
      plot('Memory for state', { label: 'state', unit: 'B' }, (c) => c.stateBytes),
      { kind: 'table', title: 'Costs', ...costTable(study) },
    ],
  };
}

function costTable({ candidates }: BreakEven) {
  const rows = candidates[0].points.flatMap(({ channels }, i) => {
    const costs = candidates.map((candidate) => candidate.points[i]);
    const fewest = Math.min(...costs.map(({ opsPerInput }) => opsPerInput));
    const fastest = Math.max(...costs.map(({ samplesPerSecond }) => samplesPerSecond));
    return costs.map(({ opsPerInput: operations, samplesPerSecond: speed, stateBytes }, c) => [
      c === 0 ? formatCount(channels) : '',
      candidates[c].name,
      formatCount(operations, 2),
      formatRate(speed, 3),
      formatBytes(stateBytes),
      [operations === fewest && 'fewest operations', speed === fastest && 'fastest'].filter(Boolean).join(', '),
    ]);
  });
  return { heading: ['channels', 'candidate', 'operations per sample', 'speed', 'state', ''], rows, align: 'rlrrrl' };
}

function describe({ cheaperAtFirst, crossings }: Race, counts: readonly number[]): string {
  const range = counts.length > 1 ? `from ${counts[0]} to ${formatCount(Math.max(...counts))} channels` : 'as written';
  if (cheaperAtFirst === null) return `none; they cost the same ${range}`;
  if (crossings.length === 0) return `none; ${cheaperAtFirst} wins ${range}`;
  return crossings
    .map(
      ({ channels, cheaperBelow, cheaperAbove }) =>
        `${formatCount(channels, 2)} channels; ${cheaperBelow} wins below, ${cheaperAbove} above`,
    )
    .join('; then ');
}
