// A user's shell command that reads samples. Whether it ends, dies or stalls, it cannot hold up a run for long.
import { spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import type { Decoder, DecoderOptions } from '../../core/platform/processes.js';

const IS_POSIX = process.platform !== 'win32';
/** How long it has to print its last lines when a run is cut short. */
const GRACE_MILLISECONDS = 1000;
/** Output with no line breaks is cut here, so that it cannot fill the memory. */
const LONGEST_LINE = 1 << 20;
/** Each piece that it takes shows that it is alive. */
const PIECE_BYTES = 1 << 16;

export class ShellDecoder implements Decoder {
  isOver = false;
  private readonly child;
  private readonly gone: Promise<void>;
  private readonly waiting: Buffer[] = [];
  private backlog = 0;
  private ending = false;
  private stall?: NodeJS.Timeout;

  constructor(
    command: string,
    private readonly options: DecoderOptions,
  ) {
    const numbers = Object.entries(options.environment).map(([name, value]) => [name, String(value)]);
    const env = { ...process.env, ...Object.fromEntries(numbers) };
    // Node's pipes are sockets, which a program cannot open as /dev/stdin. Through cat, it gets a real pipe.
    const line = IS_POSIX ? `cat | (${command}\n)` : command;
    // In a group of its own, all that it starts can be ended with it.
    this.child = spawn(line, { shell: true, detached: IS_POSIX, env });
    // A write fails only when it has ended, and its exit says why.
    this.child.stdin?.on('error', () => {});
    this.readLines(this.child.stdout, 'stdout');
    this.readLines(this.child.stderr, 'stderr');
    this.child.on('error', ({ message }) => this.finish(`could not be started: ${message}`, true));
    this.gone = new Promise((resolve) => {
      this.child.on('close', (code, signal) => {
        if (code !== 0) this.finish(signal ? `was killed by ${signal}` : `ended with exit code ${code}`, true);
        else this.finish(this.child.stdin.writableEnded ? undefined : 'ended before its samples did');
        resolve();
      });
    });
  }

  get blocked(): boolean {
    return !this.isOver && (this.ending || this.backlog > this.options.backlog);
  }

  append(bytes: Uint8Array): void {
    if (this.isOver || bytes.length === 0) return;
    const isIdle = this.backlog === 0;
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      this.waiting.push(Buffer.from(bytes.subarray(at, at + PIECE_BYTES)));
    }
    this.backlog += bytes.length;
    if (isIdle) this.send();
  }

  end(): void {
    this.ending = true;
    if (this.backlog === 0) this.send();
  }

  async close(): Promise<void> {
    if (this.isOver) return;
    this.end();
    const timer = setTimeout(() => this.kill(), GRACE_MILLISECONDS);
    await this.gone;
    clearTimeout(timer);
  }

  /** Writes the next piece, and watches the time for as long as it owes something. */
  private send(): void {
    if (this.isOver) return;
    clearTimeout(this.stall);
    const piece = this.waiting.shift();
    const { stallSeconds, wake } = this.options;
    const fault = piece
      ? `took no samples for ${stallSeconds} s`
      : `stalled for ${stallSeconds} s after its last sample`;
    const isOwing = piece || this.ending;
    this.stall = isOwing ? setTimeout(() => this.kill(`${fault}, and was stopped`), 1000 * stallSeconds) : undefined;
    if (!piece) return void (this.ending && this.child.stdin?.end());
    this.child.stdin?.write(piece, (error) => {
      if (error) return;
      const wasBlocked = this.blocked;
      this.backlog -= piece.length;
      this.send();
      if (wasBlocked && !this.blocked) wake();
    });
  }

  private readLines(output: Readable | undefined, stream: 'stdout' | 'stderr'): void {
    let partial = '';
    output?.setEncoding('utf8').on('data', (text) => {
      if (this.child.stdin.writableEnded && !this.isOver) this.stall?.refresh();
      const lines = (partial + text).split(/\r?\n/);
      partial = lines[lines.length - 1].length > LONGEST_LINE ? '' : (lines.pop() ?? '');
      for (const line of lines) this.options.onLine(line, stream);
    });
    output?.on('close', () => partial && this.options.onLine(partial, stream));
  }

  private kill(how?: string): void {
    const { child } = this;
    try {
      if (IS_POSIX && child.pid) process.kill(-child.pid, 'SIGKILL');
      else child.kill('SIGKILL');
    } catch {
      // It has ended by itself.
    }
    for (const stream of child.stdio) stream?.destroy();
    this.finish(how, true);
  }

  private finish(how?: string, hasFailed = false): void {
    if (this.isOver) return;
    this.isOver = true;
    clearTimeout(this.stall);
    this.waiting.length = 0;
    if (how) this.options.onLost(how, hasFailed);
    this.options.wake();
  }
}
