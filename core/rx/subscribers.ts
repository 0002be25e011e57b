// RxJS has no public way to ask who subscribed, or whether an operator still has work in hand. Its subscribers know
// both, and this is the only file that looks inside them. Were these fields to go, each answer would be "nothing".
import type { Subscription } from 'rxjs';

interface Internals {
  readonly destination?: unknown;
  readonly _finalizers?: readonly unknown[] | null;
}

const inside = (subscription: Subscription) => subscription as unknown as Internals;

/** By its shape, since the user's operators may come from another copy of RxJS. */
const isSubscription = (value: unknown): value is Subscription =>
  typeof value === 'object' && value !== null && '_finalizers' in value;

/** The subscriber, and those of the operators after it, as far as the final one or a Subject. */
export function chainFrom(subscriber: Subscription): Subscription[] {
  const chain: Subscription[] = [];
  for (let link: unknown = subscriber; isSubscription(link); link = inside(link).destination) chain.push(link);
  return chain;
}

/** All that is open under a subscription: its operators, and the timers and inner observables that they wait for. */
export function openUnder(root: Subscription): Subscription[] {
  const found = new Set([root]);
  for (const subscription of found) {
    for (const child of inside(subscription)._finalizers ?? []) {
      if (isSubscription(child) && !child.closed) found.add(child);
    }
  }
  return [...found];
}
