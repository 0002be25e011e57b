// What a run found, wrote and cost, as tables.

import { foundInWords, resultRows } from '../../../api/run/findings-text.js';
import { measurementsOf } from '../../../api/run/result.js';
import type { WrittenFile } from '../../../core/block/processor.js';
import type { Verdict } from '../../../core/flowgraph/expectation.js';
import type { RunOutcome } from '../../../core/run/outcome.js';
import { formatCount, formatHertz, formatRate, formatSeconds } from '../../../core/values/words.js';
import type { Item, Table } from '../model.js';

const ifAny = (table: Omit<Table, 'kind'>): Item[] => (table.rows.length > 0 ? [{ kind: 'table', ...table }] : []);

export const checkItems = (verdicts: readonly Verdict[]): Item[] =>
  ifAny({
    title: 'Checks',
    heading: ['', 'check', 'value'],
    rows: verdicts.map((verdict) => [
      verdict.ok ? { text: 'ok', tone: 'good' } : { text: 'FAILED', tone: 'bad' },
      verdict.check,
      foundInWords(verdict),
    ]),
  });

export const resultItems = (outcome: RunOutcome): Item[] =>
  ifAny({ title: 'Results', heading: ['result', 'value'], rows: resultRows(measurementsOf(outcome)) });

export const fileItems = (files: readonly WrittenFile[]): Item[] =>
  ifAny({
    title: 'Files written',
    heading: ['file', 'centre', 'rate', 'samples'],
    align: 'lrrr',
    rows: files.map(({ path, centerFrequency, sampleRate, samples }) => [
      path,
      centerFrequency === undefined ? '' : formatHertz(centerFrequency),
      formatRate(sampleRate),
      formatCount(samples),
    ]),
  });

export function profileItems({ profile, seconds }: RunOutcome, watching: number): Item[] {
  const total = profile.reduce((sum, row) => sum + row.seconds, 0);
  const rest = formatSeconds(Math.max(0, seconds - total - watching));
  return ifAny({
    title: 'Time in each block',
    caption: `Besides the blocks, watching for this report took ${formatSeconds(watching)}, and set-up, the framework and waiting ${rest}.`,
    heading: ['block', 'type', 'samples', 'time', 'share'],
    align: 'llrrr',
    rows: profile.map((row) => {
      const share = row.seconds / total || 0;
      const bar = { text: `${(100 * share).toFixed(1)} %`, share };
      return [row.block, row.type, formatCount(row.samples), formatSeconds(row.seconds), bar];
    }),
  });
}
