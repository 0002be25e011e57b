// A sweep's folder. Each point is a file of its own, so no kill and no second writer can spoil the others.

import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { isMapping } from '../../core/values/scope.js';
import { listOf } from '../../core/values/words.js';
import { toJson } from '../json.js';
import { differences, digest, isJob, type Job } from '../shards/job.js';
import { jsonText, StoredFormat } from '../shards/stored.js';
import { csvOf } from './csv.js';
import type { Settings } from './grid.js';
import type { Point } from './point.js';
import { sweepResult } from './result.js';
import type { Rows } from './rows.js';

const SWEEP = new StoredFormat<{ job: Job }>('phasebank-sweep', 1, ({ job }) => isJob(job));

const POINT = new StoredFormat<Point>(
  'phasebank-point',
  1,
  ({ ok, settings, results, units, reads, problems, expectations, warnings, outputs }) =>
    typeof ok === 'boolean' &&
    [settings, results, units, reads].every(isMapping) &&
    [problems, expectations, warnings, outputs].every(Array.isArray),
);

const POINT_FILE = /^[0-9a-f]{32}\.json$/;
const RESULT_FILES = ['results.csv', 'results.json'];

export const filesOfSweep = (host: Host, folder: string): string[] =>
  ['sweep.json', ...RESULT_FILES].map((name) => host.join(folder, name));

/** That of the sweep which this folder holds, if any. */
export const jobOfSweepIn = (host: Host, folder: string): Job | undefined =>
  SWEEP.read(host, filesOfSweep(host, folder)[0])?.job;

const sorted = (mapping: Job['facts']) =>
  Object.keys(mapping)
    .sort()
    .flatMap((name) => (mapping[name] === undefined ? [] : [[name, mapping[name]]]));

export class SweepStore {
  constructor(
    private readonly host: Host,
    readonly folder: string,
    private readonly job: Job,
  ) {}

  /** Refuses a folder with the results of other work. */
  requireFree(): void {
    const [manifest, ...results] = filesOfSweep(this.host, this.folder);
    const earlier = SWEEP.read(this.host, manifest);
    const changed = earlier ? differences(earlier.job, this.job) : [];
    const hint = 'Give --out another folder, or start afresh in this one with --force.';
    if (changed.length > 0) {
      throw new PhasebankError(`${this.folder} holds another sweep, which differs in ${listOf(changed)}`, { hint });
    }
    const taken = !earlier && [manifest, ...results].find((path) => this.host.stat(path));
    if (taken) throw new PhasebankError(`${taken} exists, and is not a sweep's or is damaged`, { hint });
  }

  /** Makes the folder this sweep's. With `afresh`, what any sweep has kept in it goes. */
  claim(afresh = false): void {
    const [manifest, ...results] = filesOfSweep(this.host, this.folder);
    if (afresh) {
      const points = this.host.list(this.host.join(this.folder, 'points')).filter((name) => POINT_FILE.test(name));
      for (const path of [...results, ...points.map((name) => this.host.join(this.folder, 'points', name))]) {
        this.host.remove(path);
      }
    } else {
      this.requireFree();
    }
    SWEEP.write(this.host, manifest, { job: this.job });
  }

  find(settings: Settings): Point | undefined {
    return POINT.read(this.host, this.pathOf(settings));
  }

  keep(point: Point): void {
    POINT.write(this.host, this.pathOf(point.settings), point);
  }

  writeResults(rows: Rows): void {
    const [, csv, json] = filesOfSweep(this.host, this.folder);
    this.host.writeFile(csv, csvOf(rows));
    this.host.writeFile(json, jsonText(toJson(sweepResult(rows))));
  }

  /** The job is part of the name, so a point is never found by another sweep. */
  private pathOf(settings: Settings): string {
    return this.host.join(
      this.folder,
      'points',
      `${digest(this.host, JSON.stringify([sorted(this.job.facts), sorted(settings)]))}.json`,
    );
  }
}
