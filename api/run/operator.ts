import type { Stream } from '../../core/block/block.js';
import { PhasebankError } from '../../core/errors.js';
import type { Application } from '../../core/rx/application.js';
import { type Signal, signalOf } from '../../core/rx/signal.js';
import type { SampleType, StreamType } from '../../core/stream/spec.js';
import { listOf, plural, quoted, suggest } from '../../core/values/words.js';
import type { FlowgraphSource } from '../flowgraph.js';
import { type LoadOptions, requireKnownOptions } from '../options.js';
import { shownPath } from '../shipped.js';
import { setupOf } from './with-setup.js';

export interface OperatorOptions extends Omit<LoadOptions, 'warn'> {
  /** The output to give, if the flowgraph has several. */
  readonly output?: string;
}

/**
 * A flowgraph as an RxJS operator, which takes its inputs in the order of its ports. Its blocks join the graph around
 * them, as those of a nested flowgraph do. Its `expect:` is not judged. One that gives packets is `asOperator<'packets'>`.
 */
export function asOperator<Out extends StreamType = 'complex', In extends StreamType = SampleType>(
  source: FlowgraphSource,
  options: OperatorOptions = {},
): (input: Stream<In>, ...further: Signal[]) => Stream<Out> {
  requireKnownOptions(options, ['variables', 'blocks', 'files', 'host', 'output']);
  const setup = setupOf(options);
  const { path, inputs, outputs, instantiate } = setup.load(source);
  setup.requireKnownVariables();
  const name = shownPath(path);
  if (inputs.length === 0 || outputs.length === 0) {
    throw new PhasebankError(`${name} has no ${inputs.length === 0 ? 'inputs' : 'outputs'}, so it is no operator`, {
      hint: 'Add "inputs: [in]" and "outputs: [out]" to it, or run it with runFlowgraph.',
    });
  }
  const { output = outputs[0] } = options;
  if (!outputs.includes(output)) {
    throw new PhasebankError(`${name} has no output ${quoted(output)}`, { hint: suggest(output, outputs) });
  }
  if (options.output === undefined && outputs.length > 1) {
    throw new PhasebankError(`${name} has the outputs ${listOf(outputs)}`, {
      hint: `Choose one, as in { output: '${output}' }.`,
    });
  }
  return (...streams) => {
    if (streams.length !== inputs.length) {
      throw new PhasebankError(`${name} takes ${listOf(inputs)}, but was given ${plural(streams.length, 'stream')}`);
    }
    const build: Application['build'] = (name, feeds, role) => {
      const instance = instantiate(Object.fromEntries(inputs.map((port, i) => [port, feeds[i]])), `${name}/`, role);
      return { nodes: instance.nodes, outputs: [instance.outputs[output]] };
    };
    return signalOf({ name: 'flowgraph', inputs: streams as Signal[], build }) as Stream<Out>;
  };
}
