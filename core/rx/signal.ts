// Blocks piped together in code form a graph, which is planned and run on each subscription like one from YAML.

import { lastValueFrom, Observable, type Observer, type Subscriber, Subscription } from 'rxjs';
import type { BlockUse } from '../block/declaration.js';
import { PhasebankError } from '../errors.js';
import { defaultHost } from '../host/default.js';
import { connect, type Endpoint, firstOutput, type Node, type NodeRole } from '../plan/node.js';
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

/** Several nodes that give one stream. Some of them may be sinks. */
export interface Subgraph {
  readonly nodes: readonly Node[];
  readonly output: Endpoint;
}

type BuildSubgraph = (feeds: readonly Endpoint[], prefix: string) => Subgraph;

const subgraphs = new WeakMap<Signal, { name: string; inputs: readonly Signal[]; build: BuildSubgraph }>();

/** The stream out of a subgraph, such as a flowgraph, which becomes part of any graph that reads it. */
export function outputOfGraph(name: string, inputs: readonly Signal[], build: BuildSubgraph): Signal {
  const signal: Signal = new Observable((subscriber) => deliver(signal, subscriber, {}));
  subgraphs.set(signal, { name, inputs, build });
  return signal;
}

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

/**
 * Gives `work` these streams as nodes, to feed a graph of its own, once each of the user's observables has shown its
 * spec. If one of those fails, the work is aborted, and the promise rejects when it has closed its files.
 */
export async function withStreams<T>(
  signals: readonly Signal[],
  interrupt: AbortSignal | undefined,
  work: (streams: Subgraph[], signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const graph = new GraphBuilder('input/', 'stimulus');
  const streams = signals.map((signal) => ({ output: graph.endpointOf(signal), nodes: graph.nested }));
  const failed = new AbortController();
  const signal = interrupt ? AbortSignal.any([interrupt, failed.signal]) : failed.signal;
  const subscription = new Subscription();
  try {
    await new Promise<void>((ready, reject) => {
      const error = (cause: unknown) => failed.abort(cause);
      const complete = () => error(new PhasebankError('the input ended before it said what it is'));
      graph.listen(subscription, { error, complete }, ready);
      if (signal.aborted) reject(signal.reason);
      signal.addEventListener('abort', () => reject(signal.reason));
    });
    const result = await work(streams, signal);
    failed.signal.throwIfAborted();
    return result;
  } finally {
    subscription.unsubscribe();
  }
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

  private readonly built = new Map<Signal, Endpoint>();
  /** The nodes of subgraphs. */
  readonly nested: Node[] = [];

  constructor(
    private readonly prefix = '',
    private readonly role?: NodeRole,
  ) {}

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
    const host = options.host ?? defaultHost();
    this.listen(subscriber, subscriber, () => {
      runPlan(planGraph([...nodes, ...this.nested], { ...options, host }), { ...options, signal: abort.signal }).then(
        (outcome) => {
          done(outcome);
          subscriber.complete();
        },
        fail,
      );
    });
  }

  /** Feeds the inlets, and calls `start` once all have a spec. `ending` completes if one ends without. */
  listen(subscription: Subscription, ending: Omit<Observer<unknown>, 'next'>, start: () => void): void {
    const fail = (error: unknown) => ending.error(error);
    const inlets = [...this.inlets.values()].map(({ inlet }) => inlet);
    let started = false;
    const startIfReady = () => {
      if (started || !inlets.every(({ spec }) => spec)) return;
      started = true;
      start();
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
      const complete = () => (inlet.spec ? inlet.end() : ending.complete());
      subscription.add(signal.subscribe({ next, error: fail, complete }));
    }
    if (!subscription.closed) startIfReady();
  }

  endpointOf(signal: Signal): Endpoint {
    const subgraph = subgraphs.get(signal);
    if (subgraph && !this.built.has(signal)) {
      const feeds = subgraph.inputs.map((input) => this.endpointOf(input));
      const { nodes, output } = subgraph.build(feeds, `${this.freeName(subgraph.name)}/`);
      this.nested.push(...nodes);
      this.built.set(signal, output);
    }
    return this.built.get(signal) ?? this.blockEndpointOf(signal);
  }

  private blockEndpointOf(signal: Signal): Endpoint {
    const origin = origins.get(signal);
    if (origin?.port !== undefined) return { node: this.nodeOf(origin.application), port: origin.port };
    const inlet = new Inlet();
    const entry = this.inlets.get(signal) ?? { inlet, node: this.named(inlet.use, []) };
    this.inlets.set(signal, entry);
    return firstOutput(entry.node);
  }

  private named(use: BlockUse, feeds: Endpoint[], wanted = use.declaration.type): Node {
    return connect(this.freeName(wanted), use, feeds, this.role);
  }

  /** A name that is taken gets a number: fir, fir_2, fir_3. */
  private freeName(wanted: string): string {
    let [name, nth] = [wanted, this.names.get(wanted) ?? 1];
    while (this.names.has(name)) name = `${wanted}_${++nth}`;
    this.names.set(name, 1).set(wanted, nth);
    return this.prefix + name;
  }
}
