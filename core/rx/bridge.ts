// The two places where a graph meets plain RxJS: chunks come in through an Inlet and go out through a delivery.

import type { BlockUse, Declaration } from '../block/declaration.js';
import { anyType } from '../block/ports.js';
import type { Processor, RunControl, Source } from '../block/processor.js';
import { PhasebankError } from '../errors.js';
import { Chunk } from '../stream/chunk.js';
import { Samples } from '../stream/samples.js';
import { StreamSpec } from '../stream/spec.js';
import type { Mark } from '../stream/tags.js';

/** The delivery whose chunk is passing through the user's operators right now. */
let delivering: Delivery | undefined;

/** Hands the user copies that are theirs to keep. It waits while a graph further on has not used the last one. */
class Delivery implements Processor {
  readonly waitingFor = new Set<Inlet>();
  private delivered = false;

  constructor(
    private readonly spec: StreamSpec,
    private readonly deliver: (chunk: Chunk) => void,
    readonly run: RunControl,
  ) {}

  get blocked(): boolean {
    return this.waitingFor.size > 0;
  }

  process(chunk: Chunk): undefined {
    const outer = delivering;
    this.delivered = true;
    delivering = this;
    try {
      this.deliver(chunk.copy());
    } finally {
      delivering = outer;
    }
  }

  /** A stream with no samples gives one empty chunk, so that it still says what it is. */
  flush(): undefined {
    if (!this.delivered) this.process(new Chunk(this.spec, 0, Samples.zeros(this.spec.shape, 0)));
  }
}

export function deliveryTo(deliver: (chunk: Chunk) => void): BlockUse {
  const plan: Declaration['plan'] = (_params, inputs) => ({
    outputs: {},
    create: (_workspace, run) => new Delivery(inputs.in as StreamSpec, deliver, run),
  });
  return {
    declaration: { type: 'subscriber', summary: '', params: {}, inputs: { in: anyType }, outputs: {}, plan },
    params: {},
  };
}

/** A source that is fed chunks from outside. Its spec is that of the first. */
export class Inlet implements Source {
  spec?: StreamSpec;
  ended = false;
  private readonly queue: Chunk[] = [];
  private readonly held = new Set<Delivery>();
  private marks: readonly Mark[] = [];
  private run?: RunControl;

  get use(): BlockUse {
    const create = (_: unknown, run: RunControl) => {
      this.run = run;
      return this;
    };
    const plan = () => ({ outputs: { out: this.spec as StreamSpec }, create });
    return {
      declaration: { type: 'observable', summary: '', params: {}, inputs: {}, outputs: { out: anyType }, plan },
      params: {},
    };
  }

  push(given: Chunk): void {
    if (!(given?.spec instanceof StreamSpec && given.data instanceof Float32Array)) {
      throw new PhasebankError('a block was given something other than a chunk', {
        hint: 'Start a stream with a source block, or with fromSamples(data, { sampleRate }).',
      });
    }
    this.spec ??= given.spec;
    // Rebuilt, so that `{ ...chunk, data }` is as good as a chunk.
    this.queue.push(new Chunk(given.spec, given.start, given, given.tags));
    const sender = delivering;
    this.run?.wake();
    if (sender && this.run && this.queue.length > 0) {
      sender.waitingFor.add(this);
      this.held.add(sender);
    }
  }

  end(): void {
    this.ended = true;
    this.run?.wake();
  }

  read(most: number): Chunk | 'waiting' | undefined {
    const [oldest] = this.queue;
    if (!oldest) return this.ended ? undefined : 'waiting';
    const piece = oldest.slice(0, most);
    if (oldest.length > most) this.queue[0] = oldest.slice(most);
    else this.queue.shift();
    if (this.queue.length === 0) this.releaseSenders();
    this.marks = piece.tags;
    return piece;
  }

  takeTags(): readonly Mark[] {
    const { marks } = this;
    this.marks = [];
    return marks;
  }

  close(): void {
    this.run = undefined;
    this.releaseSenders();
  }

  private releaseSenders(): void {
    for (const sender of this.held) {
      sender.waitingFor.delete(this);
      queueMicrotask(sender.run.wake);
    }
    this.held.clear();
  }
}
