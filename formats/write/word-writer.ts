import type { Processor, RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import type { Chunk } from '../../core/stream/chunk.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { utf8 } from '../bytes.js';
import { ByteWriter } from './byte-writer.js';

/** Writes a line of text for each sample time: I and then Q of each channel in turn. */
export class WordWriter implements Processor {
  private readonly output: ByteWriter;
  private count = 0;

  constructor(
    path: string,
    private readonly spec: StreamSpec,
    private readonly textOf: (value: number) => string,
    run: RunControl,
  ) {
    this.output = new ByteWriter(path, run);
  }

  get blocked(): boolean {
    return this.output.blocked;
  }

  process(x: Chunk): void {
    const { width } = this.spec.shape;
    const channels = this.spec.channels.map((_, c) => x.channel(c));
    const line = (n: number) =>
      channels.flatMap((values) => Array.from(values.subarray(n * width, (n + 1) * width), this.textOf));
    this.output.append(utf8(Array.from({ length: x.length }, (_, n) => `${line(n).join(' ')}\n`).join('')));
    this.count += x.length;
  }

  flush(): void {
    this.output.flush();
  }

  close(status: RunStatus): WrittenFile[] {
    const [sampleRate, delay] = [this.spec.rate.toNumber(), this.spec.delay.toNumber()];
    return this.output.close(status).map((path) => ({ path, samples: this.count, sampleRate, delay }));
  }
}
