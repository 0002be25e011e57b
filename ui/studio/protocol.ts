// The one protocol between the page and an engine, in Node or in a Web Worker. The page calls a method by name. The
// engine answers with any number of values and then an end or a failure, unless the page cancels first.
import { defer, from, isObservable, type Observable, type Subscription } from 'rxjs';
import { type Fault, faultsOf } from '../../api/faults.js';
import { messageOf, PhasebankError } from '../../core/errors.js';

export type Request = { id: number; method: string; args: unknown[] } | { id: number; cancel: true };

export type Reply = { id: number } & ({ value: unknown } | { faults: Fault[] } | { done: true });

/** Each takes and gives plain data, typed arrays included. One that gives an observable streams its values. */
export type Methods = Readonly<Record<string, (...args: never[]) => unknown>>;

export type ValueOf<Result> = Result extends Observable<infer Value> ? Value : Awaited<Result>;

/** The engine's side. `close` cancels every call that is under way. */
export function serve(methods: Methods, send: (reply: Reply) => void) {
  const calls = new Map<number, Subscription>();
  const end = (reply: Reply) => {
    calls.delete(reply.id);
    send(reply);
  };
  const call = (method: string, args: unknown[]) =>
    defer(() => {
      if (!Object.hasOwn(methods, method)) throw new PhasebankError(`the engine has no method "${method}"`);
      const result = methods[method](...(args as never[]));
      return isObservable(result) ? result : from(Promise.resolve(result));
    });
  return {
    receive(request: Request): void {
      const { id } = request;
      calls.get(id)?.unsubscribe();
      calls.delete(id);
      if ('cancel' in request) return;
      const subscription = call(request.method, request.args).subscribe({
        next: (value) => send({ id, value }),
        error: (error) =>
          end({ id, faults: faultsOf(error instanceof PhasebankError ? error : new PhasebankError(messageOf(error))) }),
        complete: () => end({ id, done: true }),
      });
      if (!subscription.closed) calls.set(id, subscription);
    },
    close(): void {
      for (const subscription of calls.values()) subscription.unsubscribe();
    },
  };
}
