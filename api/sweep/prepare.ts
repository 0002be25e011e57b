// All that is settled before the first point runs: the faults that every point would have, and what the job is.
import { basename } from 'node:path';
import { fileSource } from '../../blocks/io/file-source.js';
import type { Catalogue } from '../../core/block/catalogue.js';
import { PhasebankError } from '../../core/errors.js';
import type { Node } from '../../core/plan/node.js';
import { isStream } from '../../host/node/paths.js';
import { assemble } from '../run/assemble.js';
import { fingerprint, type Job } from '../shards/job.js';
import type { Grid, Settings } from './grid.js';
import { type Study, setupAt } from './point.js';
import { FileLedger } from './reads.js';
import { sharedSinks } from './sinks.js';

export interface Sweep {
  readonly study: Study;
  readonly grid: Grid;
  /** It leaves out the grid, so that a sweep can be widened and keep its points. */
  readonly job: Job;
  readonly description?: string;
  /** Those known so far. */
  readonly reads: readonly string[];
}

/** A flowgraph that cannot be put together at so many points is taken to be at fault itself. */
const MOST_TRIALS = 200;
/** A prime past the size of any grid: its multiples visit each point once, and far apart. */
const TRIAL_STRIDE = 1_000_003;

export function prepareSweep(asked: Omit<Study, 'muted'>, grid: Grid, catalogue: Catalogue): Sweep {
  const both = grid.axes.find(({ name }) => Object.hasOwn(asked.set, name));
  if (both) throw new PhasebankError(`"${both.name}" is given to both --set and --vary`, { hint: 'Leave one out.' });

  const assembleAt = (settings: Settings) => {
    const setup = setupAt({ ...asked, muted: [] }, catalogue, settings);
    return { setup, ...assemble(setup, setup.load(asked.flowgraph)) };
  };
  const trials = grid.indices.slice(0, MOST_TRIALS).map((i) => grid.settingsAt((i * TRIAL_STRIDE) % grid.size));
  const ledger = new FileLedger(asked.flowgraph);
  const { setup, flowgraph, feed, nodes } = ledger.watching(() => firstThatWorks([...trials, {}], assembleAt));
  setup.requireKnownVariables();
  requireFiles(nodes);

  const recordings = asked.input ? feed.nodes.filter(({ name }) => !name.includes('/')) : [];
  const recorded = setup.plan(recordings).blocks.flatMap(({ plan }) => plan.reads ?? []);
  const signals = asked.input ? setup.loaded.slice(1).map(({ path }) => path) : [];
  const muted = sharedSinks(nodes, grid.size, (index) => {
    try {
      return assembleAt(grid.settingsAt(index)).nodes;
    } catch {
      return [];
    }
  });
  const study = { ...asked, flowgraph: flowgraph.path, muted };
  const reads = [...Object.keys(ledger.reads).map((name) => ledger.pathOf(name)), ...recorded, ...(asked.blocks ?? [])];
  return { study, grid, reads, job: jobOf(study, [...signals, ...recorded]), description: flowgraph.description };
}

function firstThatWorks<T>(trials: readonly Settings[], attempt: (settings: Settings) => T): T {
  const errors: unknown[] = [];
  for (const settings of trials) {
    try {
      return attempt(settings);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0];
}

function requireFiles(nodes: readonly Node[]): void {
  const paths = nodes
    .filter((node) => node.declaration === fileSource.declaration)
    .map(({ params }) => `${params.path}`);
  const stream = paths.find(isStream);
  if (stream === undefined) return;
  throw new PhasebankError(`a sweep cannot read ${stream === '-' ? 'standard input' : stream}, which is no file`, {
    hint: 'Each point reads the input from its start. Save the samples in a file first.',
  });
}

function jobOf(
  { flowgraph, set, input, blocks, engine, format, sampleRate, centerFrequency }: Study,
  inputs: string[],
): Job {
  // A recording's name may state its rate, and `port=` says where it goes. Its folder does not matter.
  const inputNames = input?.map((given) => (/^\w+=/.exec(given)?.[0] ?? '') + basename(given.replace(/^\w+=/, '')));
  const variables = Object.keys(set)
    .sort()
    .map((name) => [`--set ${name}`, [set[name], fingerprint(set[name])].join(' ').trim()]);
  const facts = {
    'the flowgraph': fingerprint(flowgraph),
    '--input': inputNames && [...inputNames, ...inputs.map(fingerprint)].join(' '),
    '--blocks': blocks?.map(fingerprint).join(' '),
    '--backend': engine.backend,
    '--format': format,
    '--sample-rate': sampleRate,
    '--center-frequency': centerFrequency,
    ...Object.fromEntries(variables),
  };
  return { command: 'sweep', facts };
}
