import { lastValueFrom, Observable, type Subscriber } from 'rxjs';
import type { Fault } from '../../../api/faults.js';
import type { Engine } from '../engine/index.js';
import type { Reply, ValueOf } from '../protocol.js';
import { openTransport, type Transport } from './transport.js';

export class EngineError extends Error {
  /** `lost` if the engine itself has gone, as against having refused the call. */
  constructor(
    readonly faults: readonly Fault[],
    readonly lost = false,
  ) {
    super(faults[0].message);
  }
}

/** An engine of its own, in a process or a worker. It starts with the first call, and again after it is lost or ended. */
export class EngineClient {
  private transport?: Transport;
  private readonly calls = new Map<number, Subscriber<unknown>>();
  private lastId = 0;

  /** Each value that the method gives. Unsubscribing cancels it. */
  stream<M extends keyof Engine>(method: M, ...args: Parameters<Engine[M]>) {
    return new Observable<ValueOf<ReturnType<Engine[M]>>>((subscriber) => {
      const id = ++this.lastId;
      this.calls.set(id, subscriber);
      this.transport ??= openTransport({ receive: (reply) => this.receive(reply), lost: (why) => this.end(why) });
      this.transport.send({ id, method, args });
      return () => {
        if (this.calls.delete(id)) this.transport?.send({ id, cancel: true });
      };
    });
  }

  call<M extends keyof Engine>(method: M, ...args: Parameters<Engine[M]>) {
    return lastValueFrom(this.stream(method, ...args));
  }

  /** Ends the engine, whatever it is doing. Calls that are under way fail with this message. */
  end(message = 'the engine was stopped'): void {
    const waiting = [...this.calls.values()];
    this.calls.clear();
    this.transport?.close();
    this.transport = undefined;
    for (const subscriber of waiting) subscriber.error(new EngineError([{ kind: 'invalid', message }], true));
  }

  private receive(reply: Reply): void {
    const subscriber = this.calls.get(reply.id);
    // JSON leaves out a value that is undefined, so a reply is known by its other keys.
    if ('faults' in reply || 'done' in reply) this.calls.delete(reply.id);
    if ('faults' in reply) subscriber?.error(new EngineError(reply.faults));
    else if ('done' in reply) subscriber?.complete();
    else subscriber?.next(reply.value);
  }
}

/** For files and checks. Whatever runs samples takes an engine of its own, so that this one always answers. */
export const engine = new EngineClient();
