import type { RunControl, RunStatus } from '../../core/block/processor.js';
import { type OutputFile, type OutputPipe, pipesOf } from '../../core/host.js';
import { publish } from './container-writer.js';

/** Writes bytes as they come, to a file or a pipe. */
export class ByteWriter {
  private readonly output: OutputFile | OutputPipe;
  private isEmpty = true;

  constructor(
    path: string,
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

  append(bytes: Uint8Array): void {
    this.output.append(bytes);
    this.isEmpty &&= bytes.length === 0;
  }

  /** A full disk shows here at the latest, before any sink has replaced a file. */
  flush(): void {
    if ('target' in this.output) this.output.close();
    else this.output.end();
  }

  /** Where the bytes are, if they were kept. */
  close(status: RunStatus): string[] {
    const { output } = this;
    output.close();
    const isKept = status === 'complete' || !this.isEmpty;
    if ('target' in output) {
      if (isKept) publish(this.run.host, [output], status);
      else output.discard();
    }
    return isKept ? [output.location] : [];
  }
}
