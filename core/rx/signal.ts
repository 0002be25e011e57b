// Blocks piped together in code form a graph, which is planned and run on each subscription like one from YAML.

import { lastValueFrom, Observable, type Subscriber } from 'rxjs';
import type { BlockUse } from '../block/declaration.js';
import { PhasebankError } from '../errors.js';
import { defaultHost } from '../host/default.js';
import { connect, type Endpoint, firstOutput, type Node } from '../plan/node.js';
import { type PlanOptions, planGraph } from '../plan/plan.js';
import type { RunOutcome } from '../run/outcome.js';
import { type RunOptions, runPlan } from '../run/runner.js';
import type { Chunk } from '../stream/chunk.js';
import type { SampleType } from '../stream/spec.js';
import { deliveryTo, Inlet } from './bridge.js';

/** A stream of samples: an RxJS observable of chunks. */
export type Signal<T extends SampleType = SampleType> = Observable<Chunk<T>>;

/** What a sink returns: subscribing runs the graph, and gives its outcome at the end. */
export type Sink = Observable<RunOutcome>;

export type GraphOptions = RunOptions & Pick<PlanOptions, 'warn'>;

/** A block applied to streams. */
export interface Application {
  readonly name?: string;
  readonly use: BlockUse;
  readonly inputs: readonly Signal[];
}

/** The block behind each observable that a block returned. Any other observable is the user's own. */
const origins = new WeakMap<Observable<unknown>, { application: Application; port?: string }>();

/** The streams of a block's outputs, in the order of its ports. */
export function outputsOf(use: BlockUse, inputs: readonly Signal[], name?: string): Signal[] {
  const application = { use, inputs, name };
  return Object.keys(use.declaration.outputs).map((port) => {
    const signal: Signal = new Observable((subscriber) => deliver(signal, subscriber, {}));
    origins.set(signal, { application, port });
    return signal;
  });
}

export function sinkOf(use: BlockUse, inputs: readonly Signal[], name?: string): Sink {
  const sink: Sink = new Observable((subscriber) => drain([sink], subscriber, {}));
  origins.set(sink, { application: { use, inputs, name } });
  return sink;
}

/** Runs several sinks as one graph, so that what they share is computed once. */
export function run(sinks: Sink | readonly Sink[], options: GraphOptions = {}): Promise<RunOutcome> {
  return lastValueFrom(new Observable<RunOutcome>((subscriber) => drain([sinks].flat(), subscriber, options)));
}

/** Sets the backend or the chunk size for the unbroken row of blocks before it. */
export function runWith(options: GraphOptions): <T extends SampleType>(signal: Signal<T>) => Signal<T> {
  return <T extends SampleType>(signal: Signal<T>) =>
    new Observable<Chunk>((subscriber) => deliver(signal, subscriber, options)) as Signal<T>;
}

function deliver(signal: Signal, subscriber: Subscriber<Chunk>, options: GraphOptions): void {
  const graph = new GraphBuilder();
  const use = deliveryTo((chunk) => subscriber.next(chunk));
  graph.launch([graph.nodeOf({ use, inputs: [signal] })], options, subscriber, () => {});
}

function drain(sinks: readonly Sink[], subscriber: Subscriber<RunOutcome>, options: GraphOptions): void {
  const graph = new GraphBuilder();
  const nodes = sinks.map((sink) => {
    const origin = origins.get(sink);
    if (origin && origin.port === undefined) return graph.nodeOf(origin.application);
    throw new PhasebankError('run() takes streams that end in a sink block', { hint: 'End it with nullSink().' });
  });
  graph.launch(nodes, options, subscriber, (outcome) => subscriber.next(outcome));
}

class GraphBuilder {
  private readonly nodes = new Map<Application, Node>();
  private readonly inlets = new Map<Signal, { inlet: Inlet; node: Node }>();
  private readonly names = new Map<string, number>();

  nodeOf(application: Application): Node {
    const { use, inputs, name } = application;
    const feeds = () => inputs.map((input) => this.endpointOf(input));
    const node = this.nodes.get(application) ?? this.named(use, feeds(), name);
    this.nodes.set(application, node);
    return node;
  }

  /** Starts as soon as each of the user's observables has shown its spec. Unsubscribing interrupts the run. */
  launch(nodes: Node[], options: GraphOptions, subscriber: Subscriber<unknown>, done: (o: RunOutcome) => void): void {
    const abort = new AbortController();
    subscriber.add(() => abort.abort());
    if (options.signal?.aborted) abort.abort();
    options.signal?.addEventListener('abort', () => abort.abort(), { signal: abort.signal });

    const fail = (error: unknown) => subscriber.error(error);
    const inlets = [...this.inlets.values()].map(({ inlet }) => inlet);
    const host = options.host ?? defaultHost();
    let started = false;
    const startIfReady = () => {
      if (started || !inlets.every(({ spec }) => spec)) return;
      started = true;
      runPlan(planGraph(nodes, { ...options, host }), { ...options, signal: abort.signal }).then((outcome) => {
        done(outcome);
        subscriber.complete();
      }, fail);
    };

    for (const [signal, { inlet }] of this.inlets) {
      const next = (chunk: Chunk) => {
        try {
          inlet.push(chunk);
          startIfReady();
        } catch (error) {
          fail(error);
        }
      };
      const complete = () => (inlet.spec ? inlet.end() : subscriber.complete());
      subscriber.add(signal.subscribe({ next, error: fail, complete }));
    }
    if (!subscriber.closed) startIfReady();
  }

  private endpointOf(signal: Signal): Endpoint {
    const origin = origins.get(signal);
    if (origin?.port !== undefined) return { node: this.nodeOf(origin.application), port: origin.port };
    const inlet = new Inlet();
    const entry = this.inlets.get(signal) ?? { inlet, node: this.named(inlet.use, []) };
    this.inlets.set(signal, entry);
    return firstOutput(entry.node);
  }

  /** A name that is taken gets a number: fir, fir_2, fir_3. */
  private named(use: BlockUse, feeds: Endpoint[], wanted = use.declaration.type): Node {
    let [name, nth] = [wanted, this.names.get(wanted) ?? 1];
    while (this.names.has(name)) name = `${wanted}_${++nth}`;
    this.names.set(name, 1).set(wanted, nth);
    return connect(name, use, feeds);
  }
}
