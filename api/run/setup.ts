// Flowgraphs from disk with their variables set, and what feeds their inputs.
import { existsSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { noiseSource } from '../../blocks/sources/noise-source.js';
import type { Catalogue } from '../../core/block/catalogue.js';
import { PhasebankError } from '../../core/errors.js';
import type { Check } from '../../core/flowgraph/check.js';
import { type Flowgraph, loadFlowgraph } from '../../core/flowgraph/load.js';
import { defaultHost } from '../../core/host/default.js';
import { connect, type Endpoint, firstOutput, type Node } from '../../core/plan/node.js';
import { type Plan, planGraph } from '../../core/plan/plan.js';
import { listOf, plural, suggest } from '../../core/values/words.js';
import { packageRoot } from '../../host/node/package-root.js';
import { overrideRecordings, type RecordingOptions, recordingSource } from './recording.js';

export interface SetupOptions extends RecordingOptions {
  readonly catalogue: Catalogue;
  /** Values for variables, in whichever flowgraphs have them. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** Recordings or signal flowgraphs, each as `PATH` or `port=PATH`. */
  readonly input?: readonly string[];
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

const isFlowgraphPath = (path: string): boolean => /\.ya?ml$/i.test(path);

/** For people: a flowgraph that comes with the package goes by the short name that finds it. */
export function shownPath(path: string): string {
  const shipped = join(packageRoot(), 'flowgraphs') + sep;
  return path.startsWith(shipped) ? path.slice(shipped.length) : path;
}

export class Setup {
  /** Every flowgraph that was named, signals included. */
  readonly loaded: Flowgraph[] = [];

  constructor(readonly options: SetupOptions) {}

  /** A path that does not exist here may name a flowgraph that comes with the package, as `receivers/polyphase.yaml`. */
  load(path: string): Flowgraph {
    const shipped = [join(packageRoot(), 'flowgraphs', path), join(packageRoot(), path)];
    const found = [path, ...(dirname(path) === '.' ? [] : shipped)].find(existsSync) ?? path;
    const flowgraph = loadFlowgraph(found, this.options);
    this.loaded.push(flowgraph);
    return flowgraph;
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
    this.options.warn('there is no --input, so the input is seeded noise');
    const noise = (seed: number) => noiseSource.with({ sampleRate, centerFrequency, seed, samples: NOISE_SAMPLES });
    const nodes = inputs.map((port, i) => connect(`input/${port}`, noise(i + 1)));
    return { nodes, inputs: Object.fromEntries(inputs.map((port, i) => [port, firstOutput(nodes[i])])) };
  }

  /** Plans these nodes, once every flowgraph is loaded. */
  plan(nodes: readonly Node[], warn = this.options.warn): Plan {
    this.requireKnownVariables();
    // With a recording as --input, the options are about that one alone.
    if ((this.options.input ?? []).every(isFlowgraphPath)) overrideRecordings(nodes, this.options);
    return planGraph(nodes, { warn, reads: this.loaded.flatMap((flowgraph) => flowgraph.files) });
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

  private feedFrom(flowgraph: Flowgraph, given: readonly string[], name: string, feeding: unknown[]): Feed {
    const nodes: Node[] = [];
    const checks: Check[] = [];
    const named = new Map<string, Endpoint>();
    const unnamed: Endpoint[] = [];
    given.forEach((argument, i) => {
      const port = flowgraph.inputs.find((input) => argument.startsWith(`${input}=`));
      const path = port ? argument.slice(port.length + 1) : argument;
      const streams = this.streamsOf(path, i === 0 ? name : `${name}_${i + 1}`, feeding);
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

  private streamsOf(path: string, name: string, feeding: unknown[]): Omit<Feed, 'inputs'> & { outputs: Endpoint[] } {
    if (!isFlowgraphPath(path)) {
      const node = connect(name, recordingSource(path, this.options));
      return { nodes: [node], outputs: [firstOutput(node)] };
    }
    const signal = this.load(path);
    const identity = defaultHost().identity(signal.path);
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
