// Finding a job's shards, and all that keeps them from being joined. It only reads.

import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { listOf } from '../../core/values/words.js';
import { differences, type Job } from './job.js';
import { MANIFEST, MANIFEST_NAME, type Manifest, type Shard, shardName, shardsFolder } from './shard.js';

export interface FinishedShard extends Shard {
  readonly folder: string;
  /** What it gave to `finish`. */
  readonly result: unknown;
}

/** Every shard of one job, finished, whole and in order. */
export interface ShardSet {
  readonly host: Host;
  readonly out: string;
  readonly job: Job;
  readonly shards: readonly FinishedShard[];
}

interface Found extends Manifest {
  readonly folder: string;
}

const MOST_FAULTS_SHOWN = 20;

export const shardFoldersIn = (host: Host, out: string) =>
  host
    .list(shardsFolder(host, out))
    .filter((name) => /^\d+-of-\d+$/.test(name))
    .map((name) => host.join(shardsFolder(host, out), name));

/** Shards of an earlier job would refuse to be replaced, hours later, and be merged in place of the new ones. */
export function requireRoomFor(host: Host, out: string, count: number, job?: Job): void {
  for (const folder of shardFoldersIn(host, out)) {
    const shard = MANIFEST.read(host, host.join(folder, MANIFEST_NAME));
    if (!shard) continue;
    const recut = shard.count !== count;
    const changed = recut ? ['the number of shards'] : differences(shard.job, job ?? shard.job);
    if (changed.length === 0) continue;
    throw new PhasebankError(`${folder} holds a shard of another job, which differs in ${listOf(changed)}`, {
      hint: `Give --out another folder, or ${recut ? `move ${shardsFolder(host, out)} away` : 'replace the shards with --force'}.`,
    });
  }
}

export function gatherShards(host: Host, out: string): ShardSet {
  const folders = shardFoldersIn(host, out);
  if (folders.length === 0) {
    throw new PhasebankError(host.stat(out) ? `${out} holds no shards` : `there is no folder ${out}`, {
      hint: 'Name the folder that was given to --out, together with --shard or --slurm.',
    });
  }
  const found: Found[] = [];
  const faults: string[] = [];
  for (const folder of folders) {
    const manifest = MANIFEST.read(host, host.join(folder, MANIFEST_NAME));
    if (manifest) found.push({ ...manifest, folder });
    else faults.push(`${folder} is unfinished or damaged: it has no readable ${MANIFEST_NAME}.`);
  }
  const own = largestJob(found).sort((a, b) => a.index - b.index);
  const foreign = found.filter((shard) => !own.includes(shard));
  faults.push(
    ...gapsIn(own),
    ...foreign.map((shard) => describeForeign(shard, own[0])),
    ...own.flatMap((shard) => damageTo(host, shard)),
  );
  if (faults.length > 0) throw cannotMerge(out, faults);
  const shards = own.map(({ index, count, folder, finished }) => ({ index, count, folder, result: finished?.result }));
  return { host, out, job: own[0].job, shards };
}

/** Each fault is a sentence that names a shard. */
export function cannotMerge(out: string, faults: readonly string[]): PhasebankError {
  const rest = faults.length > MOST_FAULTS_SHOWN ? [`And ${faults.length - MOST_FAULTS_SHOWN} more.`] : [];
  const lines = [...faults.slice(0, MOST_FAULTS_SHOWN), ...rest];
  return new PhasebankError([`cannot merge ${out}:`, ...lines].join('\n  '), {
    hint: 'Nothing was changed. Run those shards with --shard I/N, move foreign ones away, and merge again.',
  });
}

/** The job with the most shards here is taken to be the one that is meant. */
function largestJob(found: readonly Found[]): Found[] {
  const jobs: Found[][] = [];
  for (const shard of found) {
    const same = jobs.find(([{ job, count }]) => count === shard.count && differences(job, shard.job).length === 0);
    if (same) same.push(shard);
    else jobs.push([shard]);
  }
  return jobs.sort((a, b) => b.length - a.length)[0] ?? [];
}

function gapsIn(own: readonly Found[]): string[] {
  const count = own[0]?.count ?? 0;
  const present = new Set(own.map(({ index }) => index));
  const all = Array.from({ length: count }, (_, index) => ({ index, count }));
  const missing = all.filter(({ index }) => !present.has(index));
  const unfinished = own.filter(({ finished }) => !finished);
  const doubled = own.filter(({ index }, i) => index === own[i - 1]?.index);
  return Object.entries({ missing, unfinished, 'there twice': doubled }).flatMap(([fault, shards]) => {
    const names = listOf(shards.map(shardName), 'and', 100);
    if (shards.length === 0) return [];
    return shards.length === 1 ? `Shard ${names} is ${fault}.` : `Shards ${names} are ${fault}.`;
  });
}

function describeForeign(shard: Found, own: Found): string {
  const changed = [...differences(own.job, shard.job), ...(shard.count === own.count ? [] : ['the number of shards'])];
  return `Shard ${shardName(shard)} (${shard.folder}) is foreign: it differs from ${shardName(own)} in ${listOf(changed)}.`;
}

function damageTo(host: Host, shard: Found): string[] {
  for (const [name, bytes] of Object.entries(shard.finished?.files ?? {})) {
    // A shard that was made on Windows may name its files with backslashes.
    const named = host.join(shard.folder, name);
    const path = host.exists(named) ? named : host.join(shard.folder, name.replaceAll('\\', '/'));
    const size = host.stat(path)?.size;
    if (size === bytes) continue;
    const fault = size === undefined ? 'is missing' : `has ${size} bytes, not ${bytes}`;
    return [`Shard ${shardName(shard)} is damaged: ${path} ${fault}.`];
  }
  return [];
}
