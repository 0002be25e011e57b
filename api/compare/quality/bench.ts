// One flowgraph on a source of test signals, with nothing but what leads to its outputs.
import { PhasebankError } from '../../../core/errors.js';
import type { Flowgraph } from '../../../core/flowgraph/load.js';
import { highest } from '../../../core/measure/levels.js';
import type { Stimulus, System } from '../../../core/measure/response/system.js';
import { connect, type Endpoint, firstOutput, type Node } from '../../../core/plan/node.js';
import { type Edge, operationsPerSecond, type Plan, planGraph } from '../../../core/plan/plan.js';
import { probe } from '../../../core/plan/probe.js';
import { type RunOptions, runPlan } from '../../../core/run/runner.js';
import { sourceOf } from '../../../core/rx/arrays.js';
import type { Chunk } from '../../../core/stream/chunk.js';
import { gcd, type Rational } from '../../../core/stream/rational.js';
import type { StreamSpec } from '../../../core/stream/spec.js';
import { plural } from '../../../core/values/words.js';

/** One channel of one stream. */
export interface BenchChannel {
  readonly endpoint: Endpoint;
  readonly spec: StreamSpec;
  readonly position: number;
  readonly frequency: Rational;
}

export class Bench {
  readonly nodes: readonly Node[];
  readonly outputs: Readonly<Record<string, Endpoint>>;
  /** Of all its blocks, sinks too. It is never run. */
  readonly plan: Plan;
  private signal: { stimulus: Stimulus; length: number } = { stimulus() {}, length: 0 };

  constructor(
    flowgraph: Flowgraph,
    readonly input: StreamSpec,
    private readonly engine: RunOptions,
    warn: (message: string) => void,
  ) {
    const use = sourceOf('test_signal', input, () => this.source());
    const feed = firstOutput(connect('test signal', use, [], 'stimulus'));
    const { nodes, outputs } = flowgraph.instantiate({ [flowgraph.inputs[0]]: feed });
    [this.nodes, this.outputs] = [nodes, outputs];
    this.plan = planGraph([feed.node, ...nodes], { host: engine.host, warn });
  }

  channelsAt(endpoint: Endpoint): BenchChannel[] {
    const { spec } = this.plan.edgeAt(endpoint);
    return spec.channels.map(({ frequency }, position) => ({ endpoint, spec, position, frequency }));
  }

  /** From the input to these channels. */
  system(channels: readonly BenchChannel[]): System {
    const { rate, frequency: centre, type } = this.input;
    const endpoints = [...new Set(channels.map(({ endpoint }) => endpoint))];
    let takers: ((x: Chunk) => void)[][] = [];
    const process = (e: number) => (x: Chunk) => {
      for (const take of takers[e]) take(x);
    };
    const probes = endpoints.map((endpoint, e) => probe('response', [endpoint], () => ({ process: process(e) })));
    const plan = planGraph(probes, { host: this.engine.host, warn() {} });
    const steps = channels.map(({ spec }) => rate.over(spec.rate).toNumber());
    return {
      real: type === 'real',
      rounds: plan.blocks.some(({ params }) => params.bits !== undefined),
      channels: channels.map(({ frequency }, c) => ({
        centre: frequency.minus(centre).over(rate).toNumber(),
        step: steps[c],
      })),
      delay: Math.max(0, highest(channels.map(({ spec }) => spec.delay.times(rate).toNumber()))),
      operations: operationsPerSecond(plan.blocks) / rate.toNumber(),
      periods: periodsOf(plan, rate),
      run: async (stimulus, length, only = [...channels.keys()]) => {
        // A block may hold back its last few samples, or drop its first.
        const total = Math.ceil(length + 4 * highest(steps) + dropped(channels, rate));
        this.signal = { stimulus, length: total };
        takers = endpoints.map(() => []);
        const recordings = only.map((c) => new Recording(Math.ceil(length / steps[c]), channels[c].position));
        for (const [i, c] of only.entries()) takers[endpoints.indexOf(channels[c].endpoint)].push(recordings[i].take);
        await runPlan(plan, this.engine);
        this.engine.signal?.throwIfAborted();
        return recordings.map((recording) => recording.finished());
      },
    };
  }

  private source() {
    const { stimulus, length } = this.signal;
    let position = 0;
    let buffer = new Float32Array();
    return {
      read: (most: number) => {
        const count = Math.min(most, length - position);
        if (count === 0) return undefined;
        buffer = buffer.length === 2 * count ? buffer.fill(0) : new Float32Array(2 * count);
        stimulus(buffer, position);
        position += count;
        if (this.input.type === 'complex') return buffer;
        for (let n = 0; n < count; n++) buffer[n] = buffer[2 * n];
        return buffer.subarray(0, count);
      },
    };
  }
}

const dropped = (channels: readonly BenchChannel[], rate: Rational) =>
  highest(channels.map(({ spec }) => spec.dropped.times(rate).toNumber()));

/** The first samples of one channel, as complex pairs. */
class Recording {
  private readonly y: Float32Array;
  private count = 0;

  constructor(
    private readonly length: number,
    private readonly position: number,
  ) {
    this.y = new Float32Array(2 * length);
  }

  readonly take = (chunk: Chunk): void => {
    const x = chunk.channel(this.position).subarray(0, chunk.width * (this.length - this.count));
    if (chunk.width === 2) this.y.set(x, 2 * this.count);
    else for (let n = 0; n < x.length; n++) this.y[2 * (this.count + n)] = x[n];
    this.count += x.length / chunk.width;
  };

  finished(): Float32Array {
    if (this.count === this.length) return this.y;
    throw new PhasebankError(`its output ends after ${plural(this.count, 'sample')}, before its input does`, {
      hint: 'Take out any "head", which cuts the measurement short.',
    });
  }
}

/** The input samples in which every stream has whole samples; then those in which every bank's mixers come round too. */
function periodsOf({ blocks }: Plan, rate: Rational): number[] {
  const periodOf = (rates: Rational[]) =>
    rates
      .map((each) => Number(rate.over(each).numerator))
      .reduce((a, b) => (Number.isSafeInteger(a * b) ? (a * b) / gcd(a, b) : Infinity), 1);
  const streams = blocks.flatMap(({ outputEdges }) => outputEdges.map(({ spec }: Edge) => spec.rate));
  const banks = blocks.flatMap(({ plan: { filter } }) =>
    filter ? [filter.rate, filter.rate.over(filter.paths ?? 1), filter.rate.over(filter.decimation ?? 1)] : [],
  );
  return [...new Set([periodOf(streams), periodOf([...streams, ...banks])])];
}
