import type { Processor, RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import { type OutputFile, type OutputPipe, pipesOf } from '../../core/host.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { utf8 } from '../bytes.js';
import { publish } from '../write/container-writer.js';
import { packetJson } from './lines.js';

/** Writes each packet as it comes, as a JSON line or as its bytes alone. */
export class PacketWriter implements Processor {
  private readonly output: OutputFile | OutputPipe;
  private count = 0;

  constructor(
    path: string,
    private readonly format: 'jsonl' | 'bytes',
    private readonly run: RunControl,
  ) {
    const { host } = run;
    this.output = host.isStream(path) ? pipesOf(host, 'write', path).write(path, run) : host.output(path);
    if ('target' in this.output) this.output.create(!this.output.isDisplaced);
    else this.output.create();
  }

  get blocked(): boolean {
    return 'blocked' in this.output && this.output.blocked;
  }

  process({ packets }: Chunk): void {
    if (this.format === 'bytes') for (const { bytes } of packets) this.output.append(bytes);
    else this.output.append(utf8(packets.map((packet) => `${JSON.stringify(packetJson(packet))}\n`).join('')));
    this.count += packets.length;
  }

  /** A full disk shows here at the latest, before any sink has replaced a file. */
  flush(): void {
    if ('target' in this.output) this.output.close();
    else this.output.end();
  }

  close(status: RunStatus): WrittenFile[] {
    const { output, count } = this;
    output.close();
    const isKept = status === 'complete' || count > 0;
    if ('target' in output) {
      if (isKept) publish(this.run.host, [output], status);
      else output.discard();
    }
    return isKept ? [{ path: output.location, packets: count, samples: 0, sampleRate: 0, delay: 0 }] : [];
  }
}
