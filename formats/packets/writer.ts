import type { Processor, RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { utf8 } from '../bytes.js';
import { ByteWriter } from '../write/byte-writer.js';
import { packetJson } from './lines.js';

/** Writes each packet as it comes, as a JSON line or as its bytes alone. */
export class PacketWriter implements Processor {
  private readonly output: ByteWriter;
  private count = 0;

  constructor(
    path: string,
    private readonly format: 'jsonl' | 'bytes',
    run: RunControl,
  ) {
    this.output = new ByteWriter(path, run);
  }

  get blocked(): boolean {
    return this.output.blocked;
  }

  process({ packets }: Chunk): void {
    if (this.format === 'bytes') for (const { bytes } of packets) this.output.append(bytes);
    else this.output.append(utf8(packets.map((packet) => `${JSON.stringify(packetJson(packet))}\n`).join('')));
    this.count += packets.length;
  }

  flush(): void {
    this.output.flush();
  }

  close(status: RunStatus): WrittenFile[] {
    return this.output
      .close(status)
      .map((path) => ({ path, packets: this.count, samples: 0, sampleRate: 0, delay: 0 }));
  }
}
