import type { Processor, RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import { Encoder } from '../../core/dsp/codec.js';
import { messageOf, PhasebankError } from '../../core/errors.js';
import type { OutputPipe } from '../../core/host.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { describeWritten } from '../../core/run/outcome.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { Samples, Shape } from '../../core/stream/samples.js';
import type { TimedTag } from '../../core/stream/tags.js';
import { listOf, plural } from '../../core/values/words.js';
import { Batcher } from './batcher.js';
import type { Container } from './container.js';
import { ContainerWriter } from './container-writer.js';

/** Bytes that may wait for one file, and for all the files of a sink. */
const FILE_BUFFER = 65_536;
const ALL_BUFFERS = 33_554_432;

/** How often to look for buffers that a slow source has left part full. Those of many files fill slowly at any speed. */
const IDLE_MILLISECONDS = { least: 100, perFile: 1 };

/** Writes a stream into one container, or into one for each channel. */
export class StreamWriter implements Processor {
  private readonly encoder: Encoder;
  private readonly batcher: Batcher;
  private readonly writers: readonly ContainerWriter[];
  private readonly pipes: readonly OutputPipe[];
  private readonly tags: TimedTag[] = [];
  private readonly keepsTags: boolean;
  private readonly timer: ReturnType<typeof setInterval>;

  constructor(
    containers: readonly Container[],
    shape: Shape,
    workspace: Workspace,
    private readonly run: RunControl,
    private readonly warn: (message: string) => void,
  ) {
    this.encoder = new Encoder(containers[0].encoding, shape, workspace);
    this.writers = containers.map((each) => new ContainerWriter(each, run, warn));
    this.pipes = this.writers.flatMap(({ pipe }) => pipe ?? []);
    // A pipe's reader is waiting.
    const bytes = this.pipes.length > 0 ? 0 : Math.min(ALL_BUFFERS, FILE_BUFFER * containers.length);
    this.batcher = new Batcher(shape, bytes, workspace, (x) => this.write(x));
    this.keepsTags = containers.some(({ header, metadata }) => header ?? metadata);
    const idle = Math.max(IDLE_MILLISECONDS.least, IDLE_MILLISECONDS.perFile * containers.length);
    this.timer = setInterval(this.drainIdle, idle);
    // In Node, the timer alone should not keep the process alive.
    this.timer.unref?.();
    try {
      for (const writer of this.writers) writer.begin();
    } catch (error) {
      this.close('failed');
      if (error instanceof PhasebankError) error.parameter = ['path'];
      throw error;
    }
  }

  get blocked(): boolean {
    return this.pipes.some(({ blocked }) => blocked);
  }

  process(x: Chunk): void {
    if (this.keepsTags) for (const tag of x.tags) this.tags.push(tag);
    this.batcher.add(x);
  }

  /** A full disk shows here at the latest, and so fails the run before any sink has replaced a file. */
  flush(): void {
    this.batcher.drain();
    for (const writer of this.writers) writer.finish(this.tags);
    // A pipe's reader learns of the end at once, though other branches may run on.
    for (const pipe of this.pipes) pipe.end();
  }

  close(status: RunStatus): WrittenFile[] {
    clearInterval(this.timer);
    const failures: unknown[] = [];
    const succeeds = (work: () => void) => {
      try {
        work();
        return true;
      } catch (error) {
        failures.push(error);
        return false;
      }
    };

    const written: WrittenFile[] = [];
    const isDrained = succeeds(() => this.batcher.drain());
    for (const pipe of this.pipes) succeeds(() => pipe.close());
    for (const writer of this.writers) {
      const ending = succeeds(() => writer.finish(this.tags)) && isDrained ? status : 'failed';
      if (ending !== 'complete' && writer.samples === 0) {
        succeeds(() => writer.discard());
      } else {
        succeeds(() => writer.publish(ending));
        if (!writer.isLost) written.push(writer.written);
      }
    }
    this.reportClipping(written);
    if (failures.length > 0) this.reportFailure(failures, status, written);
    return written;
  }

  /** A file that fails keeps no other from its samples. */
  private write(x: Samples): void {
    const { encoder, writers } = this;
    const failures: unknown[] = [];
    for (const [c, writer] of writers.entries()) {
      const clippedBefore = encoder.clipped;
      const bytes = writers.length === 1 ? encoder.interleaved(x) : encoder.channel(x, c);
      writer.clipped += encoder.clipped - clippedBefore;
      try {
        writer.write(bytes);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  private readonly drainIdle = (): void => {
    try {
      this.batcher.drainIfIdle();
    } catch (error) {
      this.run.fail(error);
    }
  };

  private reportClipping(written: readonly WrittenFile[]): void {
    const paths = written.filter(({ clipped }) => clipped).map(({ path }) => path);
    if (paths.length === 0) return;
    const where = listOf(paths, 'and', 3);
    this.warn(`clipped ${plural(this.encoder.clipped, 'value')} in ${where}; lower the gain, or write floats`);
  }

  /** A run that has already stopped keeps its own cause, and its list of files. */
  private reportFailure([cause, ...others]: unknown[], status: RunStatus, written: readonly WrittenFile[]): void {
    const message = messageOf(cause) + (others.length > 0 ? ` (and ${plural(others.length, 'more failure')})` : '');
    if (status === 'complete') throw new PhasebankError(message, { cause, hint: describeWritten(written) });
    this.warn(message);
  }
}
