// Asynchronous work on a stream that holds its source back exactly, however long the work takes.
import { Observable } from 'rxjs';
import { type Audience, audienceOf, Receiver } from './receiver.js';

/** Full from the moment that a value arrives until its consumer asks for the next. */
class Consumer<T> extends Receiver {
  private readonly values: T[] = [];
  private ending?: { readonly error: unknown } | 'complete';
  private waiting?: () => void;

  protected isFullFor(): boolean {
    return this.waiting === undefined;
  }

  async *read(source: Observable<T>, audience: Audience): AsyncGenerator<T> {
    const subscription = this.listen(source, audience, {
      next: (value) => this.receive(() => this.values.push(value)),
      error: (error) => this.receive(() => (this.ending = { error })),
      complete: () => this.receive(() => (this.ending = 'complete')),
    });
    subscription.add(() => this.receive(() => (this.ending ??= 'complete')));
    try {
      for (;;) {
        if (this.values.length > 0) yield this.values.shift() as T;
        else if (this.ending === 'complete') return;
        else if (this.ending) throw this.ending.error;
        else await this.arrival();
      }
    } finally {
      subscription.unsubscribe();
    }
  }

  private arrival(): Promise<void> {
    this.release();
    return new Promise((resolve) => {
      this.waiting = resolve;
    });
  }

  private receive(store: () => unknown): void {
    store();
    this.waiting?.();
    this.waiting = undefined;
  }
}

export const iterate = <T>(source: Observable<T>): AsyncGenerator<T> =>
  new Consumer<T>().read(source, { receivers: [] });

/** As RxJS's concatMap with a promise, but the source gives its next chunk only when `work` has finished the last. */
export function paced<T, R>(work: (value: T) => R | PromiseLike<R>): (source: Observable<T>) => Observable<R> {
  return (source) =>
    new Observable<R>((subscriber) => {
      const consumer = new Consumer<T>();
      const forward = async () => {
        for await (const value of consumer.read(source, audienceOf(subscriber))) {
          if (subscriber.closed) return;
          subscriber.next(await work(value));
        }
      };
      forward().then(
        () => subscriber.complete(),
        (error) => subscriber.error(error),
      );
      return consumer.subscription;
    });
}
