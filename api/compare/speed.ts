import { nullSink } from '../../blocks/io/null-sink.js';
import { Random } from '../../core/dsp/random.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { connect, type Endpoint, firstOutput } from '../../core/plan/node.js';
import { type Plan, planGraph } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { type RunOptions, runPlan } from '../../core/run/runner.js';
import { replayOf } from '../../core/rx/arrays.js';
import { Chunk } from '../../core/stream/chunk.js';
import { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';

/** Long enough for the compiler to have finished with the kernels and for the clock not to matter. */
const TIMING_SECONDS = 0.1;
const MOST_REPEATS = 1000;
const NOISE_SAMPLES = 65_536;

/** Something to time a flowgraph on, where no signal is read. */
export function noiseLike(spec: StreamSpec): Chunk {
  const random = new Random(1);
  const data = Float32Array.from({ length: NOISE_SAMPLES * spec.shape.width }, () => random.uniform() - 0.5);
  return new Chunk(spec, 0, new Samples(data, spec.shape));
}

/**
 * Input samples a second through a flowgraph's blocks, alone and warmed up, on `inputs` repeated from memory.
 * Only what leads to its outputs runs, so no file is written.
 */
export function measureSpeed(flowgraph: Flowgraph, inputs: readonly Chunk[], options: RunOptions): Promise<number> {
  const build = (sources: readonly Endpoint[]) => {
    const feeds = Object.fromEntries(flowgraph.inputs.map((port, i) => [port, sources[i]]));
    return Object.values(flowgraph.instantiate(feeds).outputs);
  };
  return measureBlocks(build, inputs, options);
}

/** The same, for whatever `build` puts between a source for each of `inputs` and the streams that it returns. */
export async function measureBlocks(
  build: (sources: readonly Endpoint[]) => readonly Endpoint[],
  inputs: readonly Chunk[],
  options: RunOptions,
): Promise<number> {
  const timed = async (repeats: number) => {
    const sources = inputs.map((chunk) => firstOutput(connect('input', replayOf(chunk.spec, chunk, repeats))));
    const sinks = build(sources).map((output) => connect('sink', nullSink.with(), [output]));
    const plan = planGraph(sinks, { host: options.host, warn() {} });
    return throughput(plan, await runPlan(plan, options));
  };
  const repeatsAt = (speed: number) => Math.min(MOST_REPEATS, Math.ceil((speed * TIMING_SECONDS) / inputs[0].length));
  const cold = await timed(1);
  const warm = await timed(repeatsAt(cold));
  return Math.max(warm, await timed(repeatsAt(warm)));
}

/** Samples from the first source, over the time in the steps whose names start with `prefix`, sources and sinks aside. */
export function throughput({ steps }: Plan, { profile }: RunOutcome, prefix = ''): number {
  const rows = steps.map((step, i) => ({ step, ...profile[i] })).filter(({ block }) => block.startsWith(prefix));
  const working = rows.filter(({ step }) => step.inputs.length > 0 && step.outputs.length > 0);
  const seconds = (working.length > 0 ? working : rows).reduce((sum, row) => sum + row.seconds, 0);
  return (rows[0]?.samples ?? 0) / Math.max(seconds, 1e-9);
}
