// A sweep cut by points, and joined again.

import { isMapping } from '../../core/values/scope.js';
import { cannotMerge, type ShardSet } from '../shards/gather.js';
import { digest, type Job } from '../shards/job.js';
import { type Shard, shardName } from '../shards/shard.js';
import { Grid, type Settings } from './grid.js';
import type { Point } from './point.js';
import type { Sweep } from './prepare.js';
import { firstDisagreement } from './reads.js';
import { type SweepResult, sweepResult } from './result.js';
import { type Rows, rowsOf } from './rows.js';
import { SweepStore } from './store.js';

/** What a finished shard tells the merge. */
export interface SweepHeading {
  readonly flowgraph: string;
  readonly description?: string;
  readonly vary: readonly string[];
  readonly set?: Settings;
}

export const headingOf = ({ study, description, grid }: Sweep): SweepHeading => ({
  flowgraph: study.flowgraph,
  description,
  vary: grid.vary,
  set: study.set,
});

/** Dealt in turn, since neighbouring points tend to cost the same. */
export const pointsOfShard = (grid: Grid, { index, count }: Shard): number[] =>
  grid.indices.filter((point) => point % count === index);

/** Shards must agree on the grid too. */
export function shardJobOf({ host, job, grid }: Sweep): Job {
  const axes = grid.axes.map(({ name, levels }) => [name, levels.map(({ text }) => text)]);
  return { ...job, facts: { ...job.facts, '--vary': digest(host, JSON.stringify(axes)) } };
}

const isHeading = (value: unknown): value is SweepHeading =>
  isMapping(value) && typeof value.flowgraph === 'string' && Array.isArray(value.vary);

/** Nothing is written before `run`. */
export class SweepMerge {
  readonly heading: SweepHeading;
  private readonly job: Job;
  private readonly rows: Rows;

  constructor(
    readonly set: ShardSet,
    private readonly force: boolean,
  ) {
    ({ heading: this.heading, job: this.job, rows: this.rows } = readShards(set));
  }

  run(): { result: SweepResult; rows: Rows } {
    const { rows } = this;
    const store = new SweepStore(this.set.host, this.set.out, this.job);
    store.claim(this.force);
    for (const { point } of rows.rows) store.keep(point);
    store.writeResults(rows);
    return { result: sweepResult(rows), rows };
  }
}

function readShards({ host, out, job: shardJob, shards }: ShardSet) {
  const { '--vary': _, ...facts } = shardJob.facts;
  const job = { ...shardJob, facts };
  const heading = shards[0].result;
  if (!isHeading(heading)) throw cannotMerge(out, [`Shard ${shardName(shards[0])} is damaged: it names no grid.`]);
  const grid = new Grid(heading.vary);
  const points = grid.indices.map((index): Point => {
    const shard = shards[index % shards.length];
    const point = new SweepStore(host, shard.folder, job).find(grid.settingsAt(index));
    if (point) return point;
    throw cannotMerge(out, [`Shard ${shardName(shard)} is damaged: point ${index} cannot be read.`]);
  });
  const clash = firstDisagreement(points.map(({ reads }) => reads));
  if (clash) {
    const [own, other] = clash.places.map((index) => shardName(shards[index % shards.length]));
    throw cannotMerge(out, [`Shard ${other} is foreign: it read another ${clash.name} than ${own} did.`]);
  }
  return { job, heading, rows: rowsOf(grid, new Map(points.entries()), job) };
}
