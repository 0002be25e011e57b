import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import type { RunStatus, WrittenFile } from '../core/graph/processor.js';
import type { Container } from './container.js';
import { OutputFile } from './output-file.js';
import { frameBytes } from './raw-formats.js';

/** `a.cf32`, then `a.partial.cf32`, `a.partial-2.cf32` and so on. */
function fallbackName(path: string, attempt: number): string {
  if (attempt === 0) return path;
  const extension = extname(path);
  return `${path.slice(0, path.length - extension.length)}.partial${attempt > 1 ? `-${attempt}` : ''}${extension}`;
}

/** Writes one container, gathering small pieces into few system calls. */
export class ContainerWriter {
  /** Values that did not fit the encoding. */
  clipped = 0;
  private readonly files: readonly OutputFile[];
  private readonly data: OutputFile;
  private readonly frameBytes: number;
  private headerBytes?: number;
  private buffered = 0;

  constructor(
    private readonly container: Container,
    private readonly buffer: Uint8Array,
  ) {
    this.files = container.paths.map((path) => new OutputFile(path));
    this.data = this.files[0];
    this.frameBytes = frameBytes(container.encoding, container.spec.shape);
  }

  /** Whole samples that have reached the file. */
  get samples(): number {
    return this.headerBytes === undefined ? 0 : Math.floor((this.data.size - this.headerBytes) / this.frameBytes);
  }

  get written(): WrittenFile {
    const { spec, encoding } = this.container;
    const [{ index, frequency }] = spec.channels;
    return {
      path: this.data.location,
      samples: this.samples,
      sampleRate: spec.rate.toNumber(),
      delay: spec.delay.toNumber(),
      ...(spec.channels.length === 1 && { channel: index, centerFrequency: frequency.toNumber() }),
      ...(encoding.kind !== 'float' && { clipped: this.clipped }),
    };
  }

  begin(): void {
    for (const file of this.files) file.create();
    this.container.begin?.(this.files);
    this.headerBytes = this.data.size;
  }

  write(bytes: Uint8Array): void {
    if (this.buffered + bytes.length > this.buffer.length) this.drain();
    // A pipe's reader is waiting, and a large piece gains nothing from a copy.
    if (this.data.isStream || bytes.length >= this.buffer.length) {
      this.data.append(bytes);
    } else {
      this.buffer.set(bytes, this.buffered);
      this.buffered += bytes.length;
    }
  }

  /** Writes what is buffered and closes the files, which keep their temporary names. */
  finish(): void {
    try {
      this.drain();
    } finally {
      for (const file of this.files) file.close();
    }
  }

  /** Gives the files their names. Those of an unfinished run replace nothing. */
  publish(status: RunStatus): void {
    this.data.cutTo((this.headerBytes ?? 0) + this.samples * this.frameBytes);
    let attempt = 0;
    const isTaken = (file: OutputFile) => !file.isStream && existsSync(fallbackName(file.target, attempt));
    while (status !== 'complete' && this.files.some(isTaken)) attempt++;
    for (const file of this.files) file.moveTo(fallbackName(file.target, attempt));
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }

  private drain(): void {
    const bytes = this.buffer.subarray(0, this.buffered);
    // Emptied first, so that after a write that fails half way, no byte is written twice.
    this.buffered = 0;
    if (bytes.length > 0) this.data.append(bytes);
  }
}
