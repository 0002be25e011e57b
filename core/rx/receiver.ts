import { Observable, type Observer, type Subscription } from 'rxjs';
import { later } from '../run/runner.js';
import type { Delivery } from './delivery.js';
import type { Graph } from './graph.js';
import { chainFrom } from './subscribers.js';

/** Who is listening, as a block that is being subscribed to needs to know. */
export interface Audience {
  /** The graph that the block joins. Without one, it starts a run of its own. */
  readonly graph?: Graph;
  readonly receivers: readonly Receiver[];
}

const audiences = new WeakMap<Subscription, Audience>();
let subscribing: Audience | undefined;

/** Found by the chain of subscribers, however late the subscription; across a Subject, by the call stack. */
export function audienceOf(subscriber: Subscription): Audience {
  const chain = chainFrom(subscriber);
  const audience = chain.map((link) => audiences.get(link)).find(Boolean) ?? subscribing;
  if (audience) audiences.set(chain[chain.length - 1], audience);
  return audience ?? { receivers: [] };
}

/** The delivery whose chunk is passing through the user's operators right now. */
export const passing: { from?: Delivery } = {};

/** Where chunks come out of the user's operators. While it is full, it holds back the deliveries that feed it. */
export abstract class Receiver {
  readonly senders = new Set<Delivery>();
  subscription?: Subscription;
  /** Whether the chunk that was sent last came straight through. */
  isPrompt = false;
  private readonly held = new Set<Delivery>();

  protected abstract isFullFor(sender: Delivery): boolean;

  holds(sender: Delivery): boolean {
    const full = this.subscription?.closed === false && this.isFullFor(sender);
    if (full) this.held.add(sender);
    return full;
  }

  /** Lets the senders that it held look again. Not at once, or timers and Ctrl-C might never get a turn. */
  release(): void {
    for (const sender of this.held) later(() => sender.wake());
    this.held.clear();
  }

  /** Subscribes, so that the blocks upstream join the audience's graph and answer to this receiver too. */
  listen<T>(source: Observable<T>, { graph, receivers }: Audience, observer: Observer<T>): Subscription {
    const next = (value: T) => {
      passing.from?.link(this);
      this.isPrompt = passing.from !== undefined;
      observer.next(value);
    };
    return new Observable<T>((subscriber) => {
      const outer = subscribing;
      subscribing = { graph, receivers: [...receivers, this] };
      audiences.set(subscriber, subscribing);
      this.subscription = subscriber;
      subscriber.add(() => this.release());
      try {
        return source.subscribe(subscriber);
      } finally {
        subscribing = outer;
      }
    }).subscribe({ ...observer, next });
  }
}
