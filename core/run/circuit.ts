import { filter, map, type Observable, Subscription } from 'rxjs';
import type { RunControl } from '../block/processor.js';
import type { Workspace } from '../memory/workspace.js';
import type { Edge, Plan } from '../plan/plan.js';
import type { Chunk } from '../stream/chunk.js';
import { carriesPackets } from '../stream/packets.js';
import { downstream } from './chunk-size.js';
import { RunningProcessor, RunningSource, type RunningStep } from './running-step.js';

interface Reader {
  readonly step: RunningProcessor;
  readonly input: number;
}

/** A plan's processors, joined by RxJS streams. Samples move only when a source is pulled. */
export class Circuit {
  readonly steps: RunningStep[] = [];
  readonly sources: RunningSource[] = [];
  private readonly readers = new Map<Edge, Reader[]>();
  private readonly subscription = new Subscription();

  /** If this throws, `steps` holds those that were made and must be closed. */
  connect(
    plan: Plan,
    workspace: () => Workspace,
    control: RunControl,
    observe?: (edge: Edge, chunk: Chunk) => void,
  ): void {
    const streams = new Map<Edge, Observable<Chunk>>();
    const sinks: Observable<unknown>[] = [];
    const offer = (edge: Edge, stream: Observable<Chunk>) => {
      let seen: Chunk | undefined;
      const observed = (chunk: Chunk) => {
        // Each reader of the edge has its own subscription, and the observer wants each chunk once.
        if (chunk !== seen) observe?.(edge, chunk);
        seen = chunk;
        return chunk;
      };
      streams.set(edge, observe ? stream.pipe(map(observed)) : stream);
    };

    for (const step of plan.steps) {
      if (step.inputs.length === 0) {
        const source = new RunningSource(step, workspace(), control);
        this.steps.push(source);
        this.sources.push(source);
        offer(step.outputs[0], source.output);
        continue;
      }
      const running = new RunningProcessor(step, workspace(), control);
      this.steps.push(running);
      if (carriesPackets(step.inputs[0].spec) && step.outputs.length > 0) {
        const feeding = this.sources.filter((source) => downstream(source.step.outputs).includes(step.inputs[0]));
        for (const source of feeding) source.packetReaders.push(running);
      }
      step.inputs.forEach((edge, input) => {
        const readers = this.readers.get(edge) ?? [];
        this.readers.set(edge, readers);
        readers.push({ step: running, input });
      });
      const emissions = running.apply(step.inputs.flatMap((edge) => streams.get(edge) ?? []));
      if (step.outputs.every(({ readers }) => readers.length === 0)) sinks.push(emissions);
      step.outputs.forEach((edge, port) => {
        const ofPort = emissions.pipe(map((chunks) => chunks[port]));
        offer(edge, ofPort.pipe(filter((chunk) => chunk !== undefined)));
      });
    }
    for (const sink of sinks) this.subscription.add(sink.subscribe({ error: control.fail }));
  }

  disconnect(): void {
    this.subscription.unsubscribe();
  }

  /** The steps that follow this one in a chain, each the only reader of the one before. */
  chainAfter({ step }: RunningStep): RunningProcessor[] {
    const readers = step.outputs.length === 1 ? (this.readers.get(step.outputs[0]) ?? []) : [];
    return readers.length === 1 ? [readers[0].step, ...this.chainAfter(readers[0].step)] : [];
  }

  /** Those that still read any of its outputs. */
  readersOf({ step }: RunningStep): Reader[] {
    return step.outputs.flatMap((edge) => this.readers.get(edge) ?? []).filter((reader) => reader.step.active);
  }
}
