import type { Subscriber } from 'rxjs';
import { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { Endpoint, Node } from '../plan/node.js';
import { later } from '../run/runner.js';
import type { Chunk } from '../stream/chunk.js';
import { type Application, applicationOf, type Built, origins, type Signal } from './application.js';
import { Delivery } from './delivery.js';
import { Inlet } from './inlet.js';
import { partition } from './partition.js';
import type { Receiver } from './receiver.js';
import type { GraphOptions, Run } from './run.js';
import type { Segment } from './segment.js';

/** How many subscriptions are under way inside each other, which the call stack bounds. */
let nesting = 0;

const tooDeep = () => new PhasebankError(`past the limit of ${LIMITS.depth} blocks in a chain`);

/**
 * The blocks that one subscription reaches, through the user's operators too. A block that is reached by several ways
 * is computed once. The graph starts after the subscribing call has returned, so that share() loses no subscriber.
 */
export class Graph {
  launched = false;
  private readonly sinks: Application[] = [];
  private readonly deliveries = new Map<Delivery, Application>();
  private readonly inlets = new Map<Signal, Inlet>();
  private readonly visited = new Set<Application>();
  private readonly built = new Map<Application | Inlet, Built>();
  private readonly nodes: Node[] = [];
  private readonly bridges = new Map<Node, Inlet | Delivery>();

  /** A graph `isLate` if it was subscribed to in mid-run, as by concat or switchMap. */
  constructor(
    readonly run: Run,
    readonly options: GraphOptions,
    readonly isLate = false,
  ) {
    run.expect(this);
    later(() => this.launch());
  }

  drain(sinks: readonly Application[]): void {
    this.sinks.push(...sinks);
    this.subscribeAbove(sinks);
  }

  deliver(signal: Signal, subscriber: Subscriber<Chunk>, receivers: readonly Receiver[], ownsRun = false): void {
    const delivery = new Delivery(subscriber, receivers, ownsRun);
    const application = applicationOf(delivery.use, [signal]);
    this.deliveries.set(delivery, application);
    this.run.graphOf.set(delivery, this);
    this.subscribeAbove([application]);
  }

  launch(): void {
    if (this.launched) return;
    this.launched = true;
    let segments: Segment[] = [];
    try {
      for (const sink of this.sinks) this.build(sink, 0);
      for (const delivery of this.deliveries.keys()) this.buildDelivery(delivery);
      segments = partition(this.nodes, this.bridges).map((parts) => this.run.segmentOf(parts, this));
    } catch (error) {
      this.run.stop({ status: 'failed', error });
    }
    this.run.start(this, segments);
    if (segments.length === 0) for (const { subscription } of this.inlets.values()) subscription?.unsubscribe();
  }

  /** Subscribes to each of the user's observables upstream, whose own blocks then join this graph. */
  private subscribeAbove(applications: readonly Application[]): void {
    if (nesting >= LIMITS.depth) throw tooDeep();
    const signals = applications.flatMap(({ inputs }) => inputs).reverse();
    nesting++;
    try {
      for (let signal = signals.pop(); signal; signal = signals.pop()) {
        const application = origins.get(signal)?.application;
        if (!application) {
          const inlet = this.inletOf(signal);
          if (!inlet.subscription && !inlet.segment?.ending) inlet.subscribeTo(signal, this);
        } else if (!this.visited.has(application)) {
          this.visited.add(application);
          signals.push(...application.inputs.toReversed());
        }
      }
    } finally {
      nesting--;
    }
  }

  private inletOf(signal: Signal): Inlet {
    const inlet = this.inlets.get(signal) ?? new Inlet();
    this.inlets.set(signal, inlet);
    return inlet;
  }

  /** Upstream blocks are built first, so each has the name that it would have with no operators between. */
  private build(application: Application, depth: number, key: Application | Inlet = application): Built {
    const known = this.built.get(key);
    if (known) return known;
    if (depth > LIMITS.depth) throw tooDeep();
    const feeds = application.inputs.map((signal) => this.endpointOf(signal, depth + 1));
    const built = this.run.build(application, feeds);
    this.built.set(key, built);
    for (const node of built.nodes) this.nodes.push(node);
    return built;
  }

  private buildDelivery(delivery: Delivery): void {
    const application = this.deliveries.get(delivery);
    if (application) this.bridges.set(this.build(application, 0).nodes[0], delivery);
    else this.run.graphOf.get(delivery)?.launch();
  }

  private endpointOf(signal: Signal, depth: number): Endpoint {
    const origin = origins.get(signal);
    if (origin?.output !== undefined) return this.build(origin.application, depth).outputs[origin.output];
    if (origin) throw new PhasebankError(`"${origin.application.name}" is a sink, so no block can follow it`);
    const inlet = this.inletOf(signal);
    for (const sender of inlet.senders) this.buildDelivery(sender);
    const { nodes, outputs } = this.build(applicationOf(inlet.use, []), depth, inlet);
    this.bridges.set(nodes[0], inlet);
    return outputs[0];
  }
}
