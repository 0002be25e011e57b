// Blocks piped together in code form a graph, which is planned and run on each subscription like one from YAML.
import { lastValueFrom, Observable, type Operator, type Subscriber } from 'rxjs';
import { PhasebankError } from '../errors.js';
import type { RunOutcome } from '../run/outcome.js';
import type { Chunk } from '../stream/chunk.js';
import type { SampleType } from '../stream/spec.js';
import { requireKnownOptions } from '../values/options.js';
import { type Application, origins, type Signal } from './application.js';
import { Graph } from './graph.js';
import { iterate } from './pacing.js';
import { audienceOf } from './receiver.js';
import { abortedError, type GraphOptions, Run } from './run.js';

export type { GraphOptions, Signal };

/** What a sink returns: subscribing runs the graph, and gives its outcome at the end. */
export type Sink = Observable<RunOutcome>;

const OPTIONS = ['backend', 'chunk', 'threads', 'signal', 'onProgress', 'warn', 'host', 'observe'] as const;

/** An observable that `for await` can read, as can those that RxJS's operators make from it. */
class IterableObservable<T> extends Observable<T> {
  [Symbol.asyncIterator](): AsyncIterator<T> {
    return iterate(this);
  }

  override lift<R>(operator?: Operator<T, R>): Observable<R> {
    return Object.assign(new IterableObservable<R>(), { source: this, operator });
  }
}

/** The stream of one of an application's outputs. */
export function signalOf(application: Application, output = 0): Signal {
  const signal: Signal = new IterableObservable((subscriber) => deliver(signal, subscriber));
  origins.set(signal, { application, output });
  return signal;
}

export function sinkOf(application: Application): Sink {
  const sink: Sink = new Observable((subscriber) => drain([sink], subscriber, {}));
  origins.set(sink, { application });
  return sink;
}

/** Runs several sinks as one graph, so that what they share is computed once. */
export function run(sinks: Sink | readonly Sink[], options: GraphOptions = {}): Promise<RunOutcome> {
  return lastValueFrom(new Observable<RunOutcome>((subscriber) => drain([sinks].flat(), subscriber, options)));
}

/** Sets options for the blocks before it. Its `signal` aborts the whole run. */
export function runWith(options: GraphOptions): <T extends SampleType>(signal: Signal<T>) => Signal<T> {
  requireKnownOptions(options, OPTIONS);
  return <T extends SampleType>(signal: Signal<T>) =>
    new IterableObservable<Chunk<T>>((subscriber) => deliver(signal, subscriber, options));
}

/** A stream's chunks for `for await`. The source waits for the loop, and leaving the loop stops it. */
export function chunksOf<T extends SampleType>(
  signal: Signal<T>,
  options: GraphOptions = {},
): AsyncGenerator<Chunk<T>> {
  return iterate(signal.pipe(runWith(options)));
}

function deliver(signal: Signal, subscriber: Subscriber<Chunk>, options?: GraphOptions): void {
  const { graph: outer, receivers } = audienceOf(subscriber);
  if (outer && !options && !outer.launched) {
    outer.deliver(signal, subscriber, receivers);
    return;
  }
  const joined =
    outer?.run ??
    runFor(subscriber, ({ status }) => {
      if (status !== 'complete') subscriber.error(abortedError());
    });
  const graph = new Graph(joined, { ...outer?.options, ...options }, outer && (outer.isLate || outer.launched));
  joined.heed(options?.signal);
  graph.deliver(signal, subscriber, receivers, !outer);
}

function drain(sinks: readonly Sink[], subscriber: Subscriber<RunOutcome>, options: GraphOptions): void {
  requireKnownOptions(options, OPTIONS);
  const applications = sinks.map((sink) => {
    const origin = origins.get(sink);
    if (origin && origin.output === undefined) return origin.application;
    throw new PhasebankError('run() takes streams that end in a sink block', { hint: 'End it with nullSink().' });
  });
  const graph = new Graph(
    runFor(subscriber, (outcome) => subscriber.next(outcome)),
    options,
  );
  graph.run.heed(options.signal);
  graph.drain(applications);
}

/** A run that unsubscribing interrupts. */
function runFor(subscriber: Subscriber<unknown>, report: (outcome: RunOutcome) => void): Run {
  const started = new Run({
    done(outcome) {
      report(outcome);
      subscriber.complete();
    },
    fail: (error) => subscriber.error(error),
  });
  subscriber.add(() => started.stop({ status: 'interrupted' }));
  return started;
}
