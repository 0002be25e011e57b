import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import type { RunControl } from '../../../core/block/processor.js';
import { isStandardOutput, type OutputPipe, STANDARD_STREAM } from '../../../core/host.js';
import { statOf } from '../paths.js';
import { attempting, codeOf, fileError } from '../system-errors.js';
import { claim, isPipe, STANDARD_OUTPUT } from './standard-streams.js';

/** How often to look whether a named pipe has got a reader. */
const RETRY_MILLISECONDS = 20;
/** After so many looks, half a second, the user is told what the run waits for. */
const QUIET_RETRIES = 25;

/** Standard output, a pipe or a device. */
export class PipeOutput implements OutputPipe {
  size = 0;
  private readonly name: string;
  private descriptor?: number;
  private socket?: Socket;
  private readonly early: Uint8Array[] = [];
  private unfinished = 0;
  private ending = false;
  private retry?: NodeJS.Timeout;
  private retries = 0;
  private release?: () => void;

  constructor(
    readonly location: string,
    private readonly run: RunControl,
    private readonly warn?: (message: string) => void,
  ) {
    this.name = location === STANDARD_STREAM ? 'to standard output' : location;
  }

  get blocked(): boolean {
    return this.retry !== undefined || this.unfinished > 0;
  }

  create(): void {
    attempting('write', this.name, () => {
      const descriptor = this.open();
      this.retry = descriptor === undefined ? setTimeout(this.tryAgain, RETRY_MILLISECONDS) : undefined;
      if (descriptor === undefined) return;
      if (isPipe(descriptor)) this.socket = new Socket({ fd: descriptor, readable: false }).on('error', this.fail);
      else this.descriptor = descriptor;
    });
  }

  append(bytes: Uint8Array): void {
    const { socket, descriptor } = this;
    if (socket) {
      this.unfinished++;
      // A copy, since the bytes are lent.
      socket.write(Buffer.from(bytes), (error) => this.written(bytes.length, error));
    } else if (descriptor === undefined) {
      this.early.push(Buffer.from(bytes));
    } else {
      const end = this.size + bytes.length;
      attempting('write', this.name, () => {
        while (this.size < end) this.size += writeSync(descriptor, bytes, bytes.length - (end - this.size));
      });
    }
  }

  end(): void {
    this.ending = true;
    if (!this.blocked) this.close();
  }

  /** What a stalled reader has not taken is dropped. A run that completes has waited for it. */
  close(): void {
    clearTimeout(this.retry);
    this.socket?.destroy();
    if (this.descriptor !== undefined && this.descriptor !== STANDARD_OUTPUT) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.release?.();
    this.release = undefined;
  }

  /** Undefined while a named pipe has no reader. */
  private open(): number | undefined {
    if (isStandardOutput(this.location)) {
      this.release = claim(STANDARD_OUTPUT);
      return STANDARD_OUTPUT;
    }
    const waits = statOf(this.location)?.isFIFO();
    try {
      return openSync(this.location, constants.O_WRONLY | (waits ? constants.O_NONBLOCK : constants.O_APPEND));
    } catch (error) {
      if (waits && codeOf(error) === 'ENXIO') return undefined;
      throw error;
    }
  }

  private readonly tryAgain = (): void => {
    try {
      this.create();
      if (this.retry !== undefined && ++this.retries === QUIET_RETRIES) {
        this.warn?.(`nothing reads the named pipe ${this.location}; all outputs wait until a program opens it`);
      }
      for (const bytes of this.early.splice(0)) this.append(bytes);
      this.run.wake();
    } catch (error) {
      this.run.fail(error);
    }
  };

  private written(bytes: number, error?: Error | null): void {
    if (error) return;
    this.size += bytes;
    if (--this.unfinished > 0) return;
    if (this.ending) this.close();
    this.run.wake();
  }

  private readonly fail = (error: Error): void => {
    const code = codeOf(error);
    this.run.fail(fileError('write', this.name, code === 'ECONNRESET' ? 'EPIPE' : code, error));
  };
}
