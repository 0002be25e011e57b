// A sweep's page: its plots, its failures and its table.
import { shownPath } from '../../api/run/setup.js';
import { describeSettings, faultOf, type Rows, tableOf } from '../../api/sweep/rows.js';
import type { SweepHeading } from '../../api/sweep/shards.js';
import { listOf, plural } from '../../core/values/words.js';
import { fileName } from './file-name.js';
import type { Fact, Report, Section } from './model.js';
import { repeatSection } from './repeat.js';
import { plotItems } from './sweep-plots.js';

export function sweepReport(all: Rows, { flowgraph, description }: SweepHeading): Report {
  const failed = all.rows.map(({ point }) => point).filter(({ ok }) => !ok);
  const total = plural(all.rows.length, 'point');
  const { heading, cells, align } = tableOf(all);
  const rows = cells.map((line, i) => {
    const tone = all.rows[i].point.ok ? 'good' : 'bad';
    return [...line.slice(0, -1), { text: line[line.length - 1], tone } as const];
  });
  const faults = failed.map((point) => [describeSettings(point), faultOf(point)]);
  return {
    title: `Sweep of ${fileName(flowgraph)}`,
    description,
    verdict:
      failed.length > 0
        ? { tone: 'bad', text: `${failed.length} of ${total} failed.` }
        : { tone: 'good', text: `${total}, and none failed.` },
    headlines: all.grid.axes.map(({ name, levels }) => [name, plural(levels.length, 'value')]),
    sections: [
      { title: 'Plots', items: plotItems(all) },
      {
        title: 'Failures',
        items: faults.length > 0 ? [{ kind: 'table', heading: ['point', 'why'], rows: faults }] : [],
      },
      { title: 'Points', items: [{ kind: 'table', heading, rows, align, width: 'full' }] },
    ],
  };
}

/** It stands without the command line, which for a merge tells nothing. */
export function sweepRepeatSection({ rows }: Rows, { flowgraph, vary, set = {} }: SweepHeading): Section {
  const seeds = new Map<string, Set<number>>();
  for (const [block, seed] of rows.flatMap(({ point }) => Object.entries(point.seeds ?? {}))) {
    seeds.set(block, (seeds.get(block) ?? new Set<number>()).add(seed));
  }
  const facts: Fact[] = [
    ['flowgraph', shownPath(flowgraph)],
    ...vary.map((argument): Fact => ['--vary', argument]),
    ...Object.entries(set).map(([name, text]): Fact => ['--set', `${name}=${text}`]),
    ...[...seeds].map(([block, values]): Fact => [`seed of ${block}`, listOf([...values])]),
  ];
  return repeatSection({ facts });
}
