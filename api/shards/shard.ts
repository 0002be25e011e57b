// One of N parts of a job. It lives in OUT/shards/I-of-N, where shard.json says whose it is and whether it is finished.

import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { isMapping } from '../../core/values/scope.js';
import { formatCount, listOf, quoted } from '../../core/values/words.js';
import { differences, isJob, type Job } from './job.js';
import { StoredFormat } from './stored.js';

export const MOST_SHARDS = 10_000;

export interface Shard {
  /** From 0. */
  readonly index: number;
  readonly count: number;
}

export interface Manifest extends Shard {
  readonly job: Job;
  /** Written last. `files` has the size of each file in the shard's folder, and `result` is the command's own. */
  readonly finished?: { readonly files: Readonly<Record<string, number>>; readonly result: unknown };
}

export const MANIFEST_NAME = 'shard.json';

export const MANIFEST = new StoredFormat<Manifest>(
  'phasebank-shard',
  1,
  ({ job, index, count, finished }) =>
    isJob(job) &&
    isShard(index, count) &&
    (finished === undefined || (isMapping(finished) && isMapping(finished.files))),
);

function isShard(index: unknown, count: unknown): boolean {
  if (typeof index !== 'number' || typeof count !== 'number') return false;
  return Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count && count <= MOST_SHARDS;
}

export const shardsFolder = (host: Host, out: string): string => host.join(out, 'shards');
export const shardName = ({ index, count }: Shard): string => `${index}/${count}`;

export function parseShard(text: string): Shard {
  const [index, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  return readShard({ index, count }, text);
}

export function readShard({ index, count }: Shard, written = shardName({ index, count })): Shard {
  if (isShard(index, count)) return { index, count };
  throw new PhasebankError(`a shard is I/N, with I from 0 to N − 1, not ${quoted(written)}`, {
    hint: `The shards of a job in three parts are 0/3, 1/3 and 2/3. N is at most ${formatCount(MOST_SHARDS)}.`,
  });
}

export function requireFolderFor(option: string, out?: string): asserts out is string {
  if (out !== undefined) return;
  throw new PhasebankError(`${option} needs --out`, {
    hint: 'Give every shard the same folder, and then give it to "phasebank merge".',
  });
}

/** A shard at work. Until `finish`, a merge takes it as unfinished. */
export class OpenShard {
  /** Where its files go. What an earlier run of the same shard left is still there. */
  readonly folder: string;

  /** Refuses to replace a shard of another job, unless it is forced to. */
  constructor(
    private readonly host: Host,
    out: string,
    private readonly job: Job,
    private readonly shard: Shard,
    force = false,
  ) {
    this.folder = host.join(shardsFolder(host, out), `${shard.index}-of-${shard.count}`);
    const earlier = MANIFEST.read(host, host.join(this.folder, MANIFEST_NAME));
    const changed = earlier ? differences(earlier.job, job) : [];
    if (changed.length > 0 && !force) {
      throw new PhasebankError(`${this.folder} holds a shard of another job, which differs in ${listOf(changed)}`, {
        hint: 'Give --out another folder, or replace that shard with --force.',
      });
    }
    if (earlier && force) host.remove(this.folder);
    this.record();
  }

  /** Call it when every file is closed. `result` is any JSON that the merge will need. */
  finish(result: unknown): void {
    const { host } = this;
    const sizes = host.list(this.folder, { recursive: true }).flatMap((name) => {
      const stats = host.stat(host.join(this.folder, name));
      // A .tmp file is a draft that a killed run left behind.
      return stats?.kind === 'file' && name !== MANIFEST_NAME && !name.endsWith('.tmp')
        ? [[name.replaceAll(host.separator, '/'), stats.size]]
        : [];
    });
    this.record({ files: Object.fromEntries(sizes), result });
  }

  private record(finished?: Manifest['finished']): void {
    MANIFEST.write(this.host, this.host.join(this.folder, MANIFEST_NAME), { job: this.job, ...this.shard, finished });
  }
}
