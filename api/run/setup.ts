// Flowgraphs with their variables set, and what feeds their inputs.
import { noiseSource } from '../../blocks/sources/noise-source.js';
import type { Catalogue } from '../../core/block/catalogue.js';
import { PhasebankError } from '../../core/errors.js';
import type { Check } from '../../core/flowgraph/check.js';
import { type Draft, draftFlowgraph, type Flowgraph } from '../../core/flowgraph/load.js';
import type { Host } from '../../core/host.js';
import { throwFaults } from '../../core/plan/fault-log.js';
import { connect, type Endpoint, firstOutput, type Node } from '../../core/plan/node.js';
import { type PartialPlan, type Plan, planPartly } from '../../core/plan/plan.js';
import { defaultHost } from '../../core/platform/default.js';
import type { Subgraph } from '../../core/rx/input-streams.js';
import { listOf, plural, suggest } from '../../core/values/words.js';
import { type FlowgraphSource, isFlowgraph, textOf } from '../flowgraph.js';
import { findNeighbour, shownPath } from '../shipped.js';
import { overrideRecordings, type RecordingOptions, recordingSource } from './recording.js';

export { shownPath };

/** A recording, a signal flowgraph or a stream that is built already, for this port or else the next free one. */
export interface GivenInput {
  readonly port?: string;
  readonly source: FlowgraphSource | Subgraph;
}

export interface SetupOptions extends RecordingOptions {
  readonly catalogue: Catalogue;
  readonly host?: Host;
  /** Values for variables, in whichever flowgraphs have them. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** A string is `PATH` or `port=PATH`. */
  readonly input?: readonly (string | GivenInput)[];
  readonly warn: (message: string) => void;
}

/** Streams for a flowgraph's inputs, with the nodes that make them. */
export interface Feed {
  readonly nodes: readonly Node[];
  readonly inputs: Readonly<Record<string, Endpoint>>;
  /** Those of the signal flowgraphs. */
  readonly checks?: readonly Check[];
}

const NOISE_SAMPLES = 262_144;

const isRecording = (source: GivenInput['source']) => typeof source === 'string' && !/\.(ya?ml|grc)$/i.test(source);

function givenInput(input: string | GivenInput, ports: readonly string[] = []): GivenInput {
  if (typeof input !== 'string') return input;
  const port = ports.find((name) => input.startsWith(`${name}=`));
  return { port, source: port ? input.slice(port.length + 1) : input };
}

/** Each recording becomes a list of its parts: those given for one port, or all if there is only one port. */
function withPartsJoined(given: readonly (string | GivenInput)[], ports: readonly string[]) {
  const inputs: { port?: string; source: GivenInput['source'] | string[] }[] = [];
  for (const { port, source } of given.map((each) => givenInput(each, ports))) {
    const isShared = port !== undefined || ports.length === 1;
    const parts = isShared && inputs.find((each) => each.port === port)?.source;
    if (typeof source !== 'string' || !isRecording(source)) inputs.push({ port, source });
    else if (Array.isArray(parts)) parts.push(source);
    else inputs.push({ port, source: [source] });
  }
  return inputs;
}

export class Setup {
  /** Every flowgraph that was named, signals included. */
  readonly loaded: Flowgraph[] = [];

  readonly warnings = new Set<string>();

  readonly host: Host;

  constructor(readonly options: SetupOptions) {
    this.host = options.host ?? defaultHost();
  }

  readonly warn = (message: string): void => {
    if (!this.warnings.has(message)) this.options.warn(message);
    this.warnings.add(message);
  };

  load(source: FlowgraphSource): Flowgraph {
    const { flowgraph, faults } = this.draft(source);
    throwFaults(faults);
    return flowgraph as Flowgraph;
  }

  /** As much of a flowgraph as its faults leave. */
  draft(source: FlowgraphSource): Draft {
    const { path, text, nested } = textOf(source, this.host);
    const find = (file: string) => (path === undefined ? findNeighbour(file, this.host) : file);
    const held = (file: string) => nested?.find((each) => each.path === file)?.text;
    const host: Host = { ...this.host, readText: (file, most) => held(file) ?? this.host.readText(find(file), most) };
    const { flowgraph: parsed, faults } = draftFlowgraph(text, { ...this.options, host, path });
    if (!parsed) return { faults };
    const flowgraph = { ...parsed, defaultInput: parsed.defaultInput && find(parsed.defaultInput) };
    this.loaded.push(flowgraph);
    return { flowgraph, faults };
  }

  /** Whether `feed` has anything to go on. */
  canFeed(flowgraph: Flowgraph): boolean {
    const { input = [], sampleRate } = this.options;
    return flowgraph.inputs.length === 0 || input.length > 0 || !!(flowgraph.defaultInput ?? sampleRate);
  }

  /** The user's inputs; else the flowgraph's default one; else, given a sample rate, seeded noise. */
  feed(flowgraph: Flowgraph): Feed {
    const { input = [], sampleRate, centerFrequency } = this.options;
    const { inputs, path, defaultInput } = flowgraph;
    if (inputs.length === 0 && input.length > 0) {
      throw new PhasebankError(`${shownPath(path)} has no inputs to give --input to`, {
        hint: 'Add "inputs: [in]" to it and connect "in", or leave --input out.',
      });
    }
    if (input.length > 0 || inputs.length === 0) return this.feedFrom(flowgraph, input, 'input', []);
    if (defaultInput) return this.feedFrom(flowgraph, [defaultInput], 'input', []);
    if (sampleRate === undefined) throw needsInput(flowgraph);
    this.warn('there is no --input, so the input is seeded noise');
    const noise = (seed: number) => noiseSource.with({ sampleRate, centerFrequency, seed, samples: NOISE_SAMPLES });
    const nodes = inputs.map((port, i) => connect(`input/${port}`, noise(i + 1), [], 'stimulus'));
    return { nodes, inputs: Object.fromEntries(inputs.map((port, i) => [port, firstOutput(nodes[i])])) };
  }

  /** Plans these nodes, once every flowgraph is loaded. */
  plan(nodes: readonly Node[], warn = this.warn): Plan {
    const { faults, ...plan } = this.planPartly(nodes, warn);
    throwFaults(faults);
    return plan;
  }

  planPartly(nodes: readonly Node[], warn = this.warn): PartialPlan {
    this.requireKnownVariables();
    // With a recording as --input, the options are about that one alone.
    if (!this.options.input?.some((input) => isRecording(givenInput(input).source)))
      overrideRecordings(nodes, this.options);
    return planPartly(nodes, { warn, host: this.host, reads: this.loaded.flatMap((flowgraph) => flowgraph.files) });
  }

  requireKnownVariables(): void {
    const known = [...new Set(this.loaded.flatMap(({ variables }) => variables))];
    const unknown = Object.keys(this.options.set ?? {}).find((name) => !known.includes(name));
    if (unknown === undefined) return;
    const paths = listOf(
      this.loaded.map(({ path }) => shownPath(path)),
      'or',
    );
    throw new PhasebankError(`there is no variable "${unknown}" to set in ${paths}`, { hint: suggest(unknown, known) });
  }

  private feedFrom(
    flowgraph: Flowgraph,
    given: readonly (string | GivenInput)[],
    name: string,
    feeding: unknown[],
  ): Feed {
    const nodes: Node[] = [];
    const checks: Check[] = [];
    const named = new Map<string, Endpoint>();
    const unnamed: Endpoint[] = [];
    withPartsJoined(given, flowgraph.inputs).forEach(({ port, source }, i) => {
      if (port !== undefined && !flowgraph.inputs.includes(port)) {
        const hint = suggest(port, flowgraph.inputs);
        throw new PhasebankError(`${shownPath(flowgraph.path)} has no input "${port}"`, { hint });
      }
      const streams = this.streamsOf(source, i === 0 ? name : `${name}_${i + 1}`, feeding);
      nodes.push(...streams.nodes);
      checks.push(...(streams.checks ?? []));
      if (port) named.set(port, streams.outputs[0]);
      else unnamed.push(...streams.outputs);
    });
    const inputs = flowgraph.inputs.map((port) => [port, named.get(port) ?? unnamed.shift()] as const);
    const filled = inputs.filter((entry): entry is [string, Endpoint] => entry[1] !== undefined);
    if (filled.length < inputs.length || unnamed.length > 0) {
      const count = plural(filled.length + unnamed.length, 'stream');
      throw new PhasebankError(
        `${shownPath(flowgraph.path)} takes ${listOf(flowgraph.inputs)}, but was given ${count}`,
        {
          hint: `Give one for each input, as --input ${flowgraph.inputs[0]}=PATH.`,
        },
      );
    }
    return { nodes, checks, inputs: Object.fromEntries(filled) };
  }

  private streamsOf(
    source: GivenInput['source'] | string[],
    name: string,
    feeding: unknown[],
  ): Omit<Feed, 'inputs'> & { outputs: Endpoint[] } {
    if (Array.isArray(source)) {
      const node = connect(name, recordingSource(source.length > 1 ? source : source[0], this.options), [], 'stimulus');
      return { nodes: [node], outputs: [firstOutput(node)] };
    }
    if (typeof source !== 'string' && !isFlowgraph(source)) return { nodes: source.nodes, outputs: [source.output] };
    const signal = this.load(source);
    const identity = this.host.identity(signal.path);
    if (feeding.includes(identity)) throw new PhasebankError(`${signal.path} is its own default_input`);
    if (signal.outputs.length === 0) throw new PhasebankError(`${signal.path} has no outputs, so it is no signal`);
    if (signal.inputs.length > 0 && !signal.defaultInput) {
      throw new PhasebankError(`${signal.path} has inputs of its own, so it is no signal`);
    }
    const defaults = signal.inputs.length > 0 && signal.defaultInput ? [signal.defaultInput] : [];
    const feed = this.feedFrom(signal, defaults, `${name}/input`, [...feeding, identity]);
    const { nodes, outputs, checks = [] } = signal.instantiate(feed.inputs, `${name}/`, 'stimulus');
    return {
      nodes: [...feed.nodes, ...nodes],
      outputs: Object.values(outputs),
      checks: [...(feed.checks ?? []), ...checks],
    };
  }
}

function needsInput({ path, inputs }: Flowgraph): PhasebankError {
  return new PhasebankError(
    `${shownPath(path)} needs a signal for its input ${listOf(inputs.map((port) => `"${port}"`))}`,
    {
      hint: 'Give --input with a recording or a signal flowgraph, or --sample-rate alone for seeded noise.',
    },
  );
}
