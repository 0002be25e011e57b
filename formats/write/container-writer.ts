import type { RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import { type Host, lostError, type OutputFile, type OutputPipe, pipesOf } from '../../core/host.js';
import type { TimedTag } from '../../core/stream/tags.js';
import { utf8 } from '../bytes.js';
import { extensionOf, withoutExtension } from '../format.js';
import { frameBytes } from '../raw.js';
import type { Container } from './container.js';

/** `a.cf32`, then `a.partial.cf32`, `a.partial-2.cf32` and so on. */
function fallbackName(path: string, attempt: number): string {
  if (attempt === 0) return path;
  return `${withoutExtension(path)}.partial${attempt > 1 ? `-${attempt}` : ''}${extensionOf(path)}`;
}

/** Gives the files their names. Those of an unfinished run replace nothing. */
export function publish(host: Host, files: readonly OutputFile[], status: RunStatus): void {
  let attempt = 0;
  const isTaken = (file: OutputFile) =>
    attempt === 0 ? file.isDisplaced : host.exists(fallbackName(file.target, attempt));
  while (status !== 'complete' && files.some(isTaken)) attempt++;
  for (const file of files) file.moveTo(fallbackName(file.target, attempt));
}

const isFile = (output?: OutputFile | OutputPipe): output is OutputFile => output !== undefined && 'target' in output;

/** Writes one container. */
export class ContainerWriter {
  /** Values that did not fit the encoding. */
  clipped = 0;
  readonly pipe?: OutputPipe;
  private readonly host: Host;
  private readonly data: OutputFile | OutputPipe;
  private readonly meta?: OutputFile;
  private readonly files: readonly OutputFile[];
  private readonly frameBytes: number;
  private readonly header: Uint8Array;
  private sealedSamples?: number;

  constructor(
    private readonly container: Container,
    run: RunControl,
    private readonly warn: (message: string) => void,
  ) {
    const { host } = run;
    this.host = host;
    const [data, meta] = container.paths;
    this.pipe = host.isStream(data) ? pipesOf(host, 'write', data).write(data, run, warn) : undefined;
    this.data = this.pipe ?? host.output(data);
    this.meta = meta === undefined ? undefined : host.output(meta);
    this.files = [this.data, this.meta].filter(isFile);
    this.frameBytes = frameBytes(container.encoding, container.spec.shape);
    this.header = container.header?.() ?? new Uint8Array();
  }

  /** Whole samples that have reached the file. */
  get samples(): number {
    return this.sealedSamples ?? Math.max(0, Math.floor((this.data.size - this.header.length) / this.frameBytes));
  }

  /** Whether the samples are gone. */
  get isLost(): boolean {
    return isFile(this.data) && this.data.isLost;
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

  /** Header and metadata go first, so that a full disk leaves valid files. */
  begin(): void {
    this.pipe?.create();
    const isFree = !this.files.some(({ isDisplaced }) => isDisplaced);
    for (const file of this.files) file.create(isFree);
    if (this.header.length > 0) this.data.append(this.header);
    this.describe([]);
  }

  write(bytes: Uint8Array): void {
    this.data.append(bytes);
  }

  /** Makes header and metadata true, and closes the files. */
  finish(tags: readonly TimedTag[]): void {
    if (this.sealedSamples !== undefined) return;
    try {
      if (isFile(this.data)) this.seal(this.data, tags);
      if (tags.length > 0) this.exclusively(() => this.describe(tags));
    } finally {
      for (const file of this.files) file.close();
    }
    const lost = this.files.find(({ isLost }) => isLost);
    if (lost) throw lostError(lost.target);
  }

  publish(status: RunStatus): void {
    this.exclusively(() => {
      const lost = this.files.find(({ isLost }) => isLost);
      const kept = this.files.filter((file) => file !== lost);
      if (this.isLost) this.discard();
      else publish(this.host, kept, lost ? 'failed' : status);
      if (lost && status === 'complete') throw lostError(lost.target);
    });
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }

  /** A pair takes two renames, and another run's must not come between them. */
  private exclusively(work: () => void): void {
    if (this.meta && this.host.withLock) this.host.withLock(this.meta.target, work);
    else work();
  }

  private seal(data: OutputFile, tags: readonly TimedTag[]): void {
    const { samples, container, header } = this;
    this.sealedSamples = samples;
    if (data.size === 0 || data.size < header.length) return;
    data.cutTo(header.length + samples * this.frameBytes);
    const sealed = container.header?.({ samples, tags }) ?? header;
    if (sealed.length > header.length) data.shiftBy(sealed.length - header.length);
    if (sealed.length > 0) data.writeAt(0, sealed);
    if (container.trailer) data.append(container.trailer({ samples, tags, warn: this.warn }));
  }

  private describe(tags: readonly TimedTag[]): void {
    const { meta, container, samples } = this;
    if (!meta || !container.metadata) return;
    const text = container.metadata({ samples, tags, warn: this.warn });
    // Room is taken with spaces, so that if the disk is full, the earlier text is still valid.
    if (meta.size > 0 && text.length > meta.size) meta.append(utf8(' '.repeat(text.length - meta.size)));
    meta.writeAt(0, text);
    meta.cutTo(text.length);
    meta.close();
  }
}
