// A flowgraph run at every point of a grid of variables.

import { builtIn } from '../../blocks/index.js';
import type { AnyBlock } from '../../core/block/block.js';
import type { Catalogue } from '../../core/block/catalogue.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { BackendName } from '../../core/kernels/backends.js';
import { defaultHost } from '../../core/platform/default.js';
import { RUN_SETTINGS } from '../../core/run/runner.js';
import { count, flag } from '../../core/values/kinds.js';
import type { GivenParams } from '../../core/values/param.js';
import { MASK_OPTIONS, type MASK_SETTINGS, readMask } from '../compare/quality/judge.js';
import { hostOf } from '../files.js';
import { type FlowgraphSource, isFlowgraph, textOf } from '../flowgraph.js';
import { RECORDING_OPTIONS, type RecordingOptions, recordingOptions } from '../run/recording.js';
import { backendToContinue, jobOfShardsIn } from '../shards/backend.js';
import type { Job } from '../shards/job.js';
import { readKnown, type Supervision } from '../shards/options.js';
import { OpenShard, readShard, type Shard } from '../shards/shard.js';
import { Grid, type VariableValue, valueText } from './grid.js';
import { prepareSweep, type Sweep } from './prepare.js';
import { FileLedger } from './reads.js';
import { type SweepResult, sweepResult } from './result.js';
import { type Rows, rowsOf } from './rows.js';
import { runSweep } from './run.js';
import { headingOf, pointsOfShard, shardJobOf } from './shards.js';
import { filesOfSweep, jobOfSweepIn, SweepStore } from './store.js';
import { inProcess, inThisThread } from './worker.js';

const MOST_JOBS = 1024;

export const SWEEP_PARAMS = {
  backend: RUN_SETTINGS.backend,
  chunk: RUN_SETTINGS.chunk,
  jobs: count('Points to run at once. Left out, one for each core.', { max: MOST_JOBS }).optional(),
  force: flag('Start afresh, whatever sweep the folder holds.').default(false),
};

export interface SweepOptions
  extends GivenParams<typeof SWEEP_PARAMS>,
    GivenParams<typeof MASK_SETTINGS>,
    RecordingOptions,
    Omit<Supervision, 'onProgress'> {
  /** The values of each varied variable: a list, or text such as `'2 dB * (0..5)'`. */
  readonly vary: Readonly<Record<string, VariableValue>>;
  /** Values that all points share. */
  readonly variables?: Readonly<Record<string, VariableValue>>;
  /** Recordings or signal flowgraphs, each as `PATH` or `port=PATH`. */
  readonly input?: string | readonly string[];
  /** Your own blocks. No other process can be given them, so the points then run in this thread. */
  readonly blocks?: readonly AnyBlock[];
  /** A folder that keeps finished points, so that a sweep can resume, and gets results.csv and results.json. */
  readonly out?: string;
  /** Run one part of the points. `mergeShards` joins the parts. */
  readonly shard?: Shard;
  /** Told how many of the points that were left to run have finished. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
}

const OTHER_OPTIONS = ['vary', 'variables', 'input', ...RECORDING_OPTIONS, ...MASK_OPTIONS, 'blocks', 'out', 'shard'];

/** Modules of the user's blocks, which each worker process loads for itself, and the catalogue that they give. */
export interface BlockModules {
  readonly paths?: string[];
  readonly catalogue: Catalogue;
}

/** Runs a flowgraph at every combination of the values in `vary`. A point that fails is a failed row. */
export async function sweepFlowgraph(flowgraph: FlowgraphSource, options: SweepOptions): Promise<SweepResult> {
  const { path, host } = asFile(flowgraph, hostOf(options ?? {}));
  return (await new PreparedSweep(path, { ...options, host }).run()).result;
}

/** A flowgraph whose text no file holds gets one in memory. */
function asFile(flowgraph: FlowgraphSource, host: Host): { path: string; host: Host } {
  const { path = 'flowgraph.yaml', text } = textOf(flowgraph, host);
  const stored = !isFlowgraph(flowgraph) || (host.exists(path) && textOf(path, host).text === text);
  return { path, host: stored ? host : hostOf({ host }, [{ name: path, bytes: new TextEncoder().encode(text) }]) };
}

/** A sweep that is checked. Nothing is written before `run`. */
export class PreparedSweep {
  readonly sweep: Sweep;
  /** The points wanted, by their place in the grid. */
  readonly indices: readonly number[];
  private readonly settings;
  private readonly shard?: Shard;
  private readonly catalogue: Catalogue;

  constructor(
    flowgraph: string,
    private readonly options: SweepOptions,
    modules?: BlockModules,
  ) {
    this.settings = readKnown(SWEEP_PARAMS, OTHER_OPTIONS, options);
    const { vary, variables = {}, input, sampleRate, centerFrequency, blocks = [], out, shard } = options;
    if (out === '') throw new PhasebankError('--out takes the name of a folder');
    const grid = Grid.over(vary);
    this.shard = shard && readShard(shard);
    this.indices = this.shard ? pointsOfShard(grid, this.shard) : grid.indices;
    this.catalogue = modules?.catalogue ?? builtIn.with([...blocks]);
    const study = {
      flowgraph,
      set: Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, valueText(value)])),
      input: typeof input === 'string' ? [input] : input,
      blocks: modules?.paths,
      ...recordingOptions(options),
      sampleRate: sampleRate?.toString(),
      centerFrequency: centerFrequency?.toString(),
      mask: readMask(options),
      engine: { backend: this.backendIn(out), chunk: this.settings.chunk },
    };
    this.sweep = prepareSweep(this.settings.host, study, grid, this.catalogue, blocks);
    const fields = grid.axes.map(({ name }) => `\${${name}}`).join('_');
    for (const name of this.sweep.study.muted) {
      options.warn?.(
        `"${name}" writes nothing, since points would share its file. To keep each one's, put ${fields} in its path`,
      );
    }
  }

  private backendIn(out?: string): BackendName {
    const { host, backend, force } = this.settings;
    if (out === undefined) return backendToContinue(host, backend);
    // A shard that is forced replaces itself alone, and must still match the others.
    const whole = force ? undefined : jobOfSweepIn(host, out);
    return backendToContinue(host, backend, whole ?? (force && !this.shard ? undefined : jobOfShardsIn(host, out)));
  }

  /** The files that it reads and writes: those known beforehand, and those of any finished rows. */
  filesUsed(finished?: Rows): string[] {
    const { out } = this.options;
    const ledger = new FileLedger(this.sweep.host, this.sweep.study.flowgraph);
    const ofPoints = (finished?.rows ?? []).flatMap(({ point }) => [
      ...Object.keys(point.reads).map((name) => ledger.pathOf(name)),
      ...point.outputs.map(({ path }) => path),
    ]);
    return [
      ...new Set([...this.sweep.reads, ...(out === undefined ? [] : filesOfSweep(this.sweep.host, out)), ...ofPoints]),
    ];
  }

  /** What its shards have in common. It refuses a folder into which they could not be merged. */
  jobIn(out: string): Job {
    if (!this.settings.force) new SweepStore(this.sweep.host, out, this.sweep.job).requireFree();
    return shardJobOf(this.sweep);
  }

  /** `resumed` counts the points that an earlier run had finished. */
  async run(signal = this.options.signal): Promise<{ result: SweepResult; rows: Rows; resumed: number }> {
    const { sweep, shard, indices, catalogue } = this;
    const { out, blocks = [], onProgress, warn } = this.options;
    const { host, force, jobs } = this.settings;
    const part = shard && out !== undefined ? new OpenShard(host, out, shardJobOf(sweep), shard, force) : undefined;
    const store = out === undefined ? undefined : new SweepStore(host, part?.folder ?? out, sweep.job);
    store?.claim(force);
    // A worker process has Node's own files and the blocks in modules, and nothing else of this one.
    const processes = blocks.length === 0 && host === defaultHost() ? host.processes : undefined;
    const workers = processes
      ? Array.from({ length: jobs ?? processes.cores() }, () => inProcess(processes))
      : [inThisThread(host, catalogue)];
    const { points, resumed } = await runSweep(sweep, { indices, workers, store, signal, warn, onProgress });
    const rows = rowsOf(sweep.grid, points, sweep.job);
    if (points.size < indices.length) return { result: sweepResult(rows, 'interrupted'), rows, resumed };
    if (part) part.finish(headingOf(sweep));
    else store?.writeResults(rows);
    return { result: sweepResult(rows), rows, resumed };
  }
}
