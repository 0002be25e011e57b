// All that is settled before the first point runs: the faults that every point would have, and what the job is.

import { fileSource } from '../../blocks/io/file-source.js';
import type { AnyBlock } from '../../core/block/block.js';
import type { Catalogue } from '../../core/block/catalogue.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Node } from '../../core/plan/node.js';
import { assemble } from '../run/assemble.js';
import { digest, fingerprint, type Job } from '../shards/job.js';
import type { Grid, Settings } from './grid.js';
import { type Study, setupAt } from './point.js';
import { FileLedger } from './reads.js';
import { sharedSinks } from './sinks.js';

export interface Sweep {
  readonly host: Host;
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

export function prepareSweep(
  host: Host,
  asked: Omit<Study, 'muted'>,
  grid: Grid,
  catalogue: Catalogue,
  inCode: readonly AnyBlock[],
): Sweep {
  const both = grid.axes.find(({ name }) => Object.hasOwn(asked.set, name));
  if (both) throw new PhasebankError(`"${both.name}" is given to both --set and --vary`, { hint: 'Leave one out.' });

  const assembleAt = (settings: Settings, through = host) => {
    const setup = setupAt(through, { ...asked, muted: [] }, catalogue, settings);
    return { setup, ...assemble(setup, setup.load(asked.flowgraph)) };
  };
  const trials = grid.indices.slice(0, MOST_TRIALS).map((i) => grid.settingsAt((i * TRIAL_STRIDE) % grid.size));
  const ledger = new FileLedger(host, asked.flowgraph);
  const { setup, flowgraph, feed, nodes } = firstThatWorks([...trials, {}], (settings) =>
    assembleAt(settings, ledger.watching),
  );
  setup.requireKnownVariables();
  requireFiles(host, nodes);

  const recordings = asked.input ? feed.nodes.filter(({ name }) => !name.includes('/')) : [];
  const recorded = setup.plan(recordings).blocks.flatMap(({ plan }) => plan.reads ?? []);
  const signals = asked.input ? setup.loaded.slice(1).map(({ path }) => path) : [];
  const muted = sharedSinks(host, nodes, grid.size, (index) => {
    try {
      return assembleAt(grid.settingsAt(index)).nodes;
    } catch {
      return [];
    }
  });
  const study = { ...asked, flowgraph: flowgraph.path, muted };
  const reads = [...Object.keys(ledger.reads).map((name) => ledger.pathOf(name)), ...recorded, ...(asked.blocks ?? [])];
  return {
    host,
    study,
    grid,
    reads,
    job: jobOf(host, study, [...signals, ...recorded], inCode),
    description: flowgraph.description,
  };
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

function requireFiles(host: Host, nodes: readonly Node[]): void {
  const paths = nodes
    .filter((node) => node.declaration === fileSource.declaration)
    .map(({ params }) => `${params.path}`);
  const stream = paths.find((path) => host.isStream(path));
  if (stream === undefined) return;
  throw new PhasebankError(`a sweep cannot read ${stream === '-' ? 'standard input' : stream}, which is no file`, {
    hint: 'Each point reads the input from its start. Save the samples in a file first.',
  });
}

function jobOf(
  host: Host,
  { flowgraph, set, input, blocks, engine, mask, format, sampleRate, centerFrequency, start, duration, invert }: Study,
  inputs: string[],
  inCode: readonly AnyBlock[],
): Job {
  const print = (path: string) => fingerprint(host, path);
  // A recording's name may state its rate, and `port=` says where it goes. Its folder does not matter.
  const inputNames = input?.map(
    (given) => (/^\w+=/.exec(given)?.[0] ?? '') + host.basename(given.replace(/^\w+=/, '')),
  );
  const variables = Object.keys(set)
    .sort()
    .map((name) => [`--set ${name}`, [set[name], print(set[name])].join(' ').trim()]);
  const facts = {
    'the flowgraph': print(flowgraph),
    '--input': inputNames && [...inputNames, ...inputs.map(print)].join(' '),
    '--blocks': blocks?.map(print).join(' '),
    'the blocks':
      inCode.length > 0
        ? digest(host, inCode.map(({ declaration }) => `${declaration.type} ${declaration.plan}`).join())
        : undefined,
    '--backend': engine.backend,
    '--passband, --stopband or a limit': mask && JSON.stringify(mask),
    '--format': format,
    '--sample-rate': sampleRate,
    '--center-frequency': centerFrequency,
    '--start': start?.toString(),
    '--duration': duration?.toString(),
    '--invert': invert ? 'true' : undefined,
    ...Object.fromEntries(variables),
  };
  return { command: 'sweep', facts };
}
