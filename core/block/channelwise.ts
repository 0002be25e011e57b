// Plans for simple blocks. They own the output buffer and the loop over channels, so a block states only its arithmetic.
import type { SampleBuffer, Workspace } from '../memory/workspace.js';
import type { Chunk } from '../stream/chunk.js';
import type { Samples } from '../stream/samples.js';
import type { SampleType, StreamSpec } from '../stream/spec.js';
import type { Change } from './declaration.js';
import type { Measurement, Processor, RunControl } from './processor.js';

export interface Channelwise<T extends SampleType, State> {
  readonly output: StreamSpec<T>;
  /** What one channel remembers from chunk to chunk, as it is at the start. It outlasts a live change. */
  state?(position: number): State;
  /**
   * Fills `y` from the same channel of each input. An input of one channel serves all. A block that changes the rate
   * gives the number of samples that it wrote, which must be the same in each channel.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: most blocks fill all of y
  process(y: Float32Array, inputs: Float32Array[], state: State): number | void;
  /** The values of the results that the plan announces. */
  results?(states: readonly State[]): Record<string, Measurement>;
}

export interface SimplePlan<T extends SampleType> {
  readonly outputs: { readonly out: StreamSpec<T> };
  create(workspace: Workspace, run?: RunControl, change?: Change): Processor;
}

/** The plan of a block with one output, `out`, that treats each channel by itself. */
export function channelwise<T extends SampleType, State = undefined>(block: Channelwise<T, State>): SimplePlan<T> {
  return {
    outputs: { out: block.output },
    create: (workspace, _run, change) => new ChannelLoop(block, workspace, change?.previous),
  };
}

/** The plan of a block that gives one number for each sample, and remembers nothing. A real sample's `im` is 0. */
export function pointwise<T extends 'real' | 'bits'>(
  input: StreamSpec,
  type: T,
  formula: (re: number, im: number) => number,
): SimplePlan<T> {
  return channelwise({
    output: input.with({ type }),
    process(y, [x]) {
      if (input.type === 'complex') for (let n = 0; n < y.length; n++) y[n] = formula(x[2 * n], x[2 * n + 1]);
      else for (let n = 0; n < y.length; n++) y[n] = formula(x[n], 0);
    },
  });
}

class ChannelLoop<State> implements Processor {
  readonly results?: Processor['results'];
  private readonly states: State[];
  private readonly buffer: SampleBuffer;

  constructor(
    private readonly block: Channelwise<SampleType, State>,
    workspace: Workspace,
    previous?: Change['previous'],
  ) {
    const { output, state, results } = block;
    this.states =
      previous instanceof ChannelLoop
        ? previous.states
        : output.channels.map((_, position) => state?.(position) as State);
    this.buffer = workspace.buffer(output.shape);
    this.results = results && (() => results(this.states));
  }

  process(...inputs: Chunk[]): Samples {
    const { block, states } = this;
    const [{ spec, length }] = inputs;
    const y = this.buffer.take(block.output.rate.over(spec.rate).times(length).ceil());
    let written = y.length;
    for (let c = 0; c < states.length; c++) {
      const channels = inputs.map((x) => x.channel(x.channels === 1 ? 0 : c));
      written = block.process(y.channel(c), channels, states[c]) ?? y.length;
    }
    return y.slice(0, written);
  }
}
