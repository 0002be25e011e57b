// The rtl_tcp protocol. The server sends a greeting and then samples. The client sends commands: a byte, and a 32-bit
// big-endian value. No command is answered, so only time tells that one has taken effect.

import type { RunControl, Source } from '../core/block/processor.js';
import { Decoder } from '../core/dsp/codec.js';
import { messageOf, PhasebankError } from '../core/errors.js';
import type { Connection, Network } from '../core/host.js';
import type { Workspace } from '../core/memory/workspace.js';
import type { Samples } from '../core/stream/samples.js';
import { plural } from '../core/values/words.js';
import { concat, viewOf } from './bytes.js';
import { RAW_FORMATS } from './raw.js';
import { Greeting } from './rtl-tcp-greeting.js';

const COMMANDS = { frequency: 1, rate: 2, manualGain: 3, gain: 4, correction: 5 } as const;
/** A radio never pauses, so this much silence is a lost link. */
const SILENCE_SECONDS = 10;
const DROPPED_AT_ONCE = 65_536;

export interface Tuning {
  readonly host: string;
  readonly port: number;
  readonly frequency: number;
  readonly rate: number;
  /** In dB. Left out, the tuner chooses. */
  readonly gain?: number;
  readonly ppm?: number;
  readonly samples?: number;
  /** Seconds that commands take to show in the samples. */
  readonly settle: number;
}

function settingsOf({ frequency, rate, gain, ppm }: Tuning) {
  const manualGain = gain === undefined ? 0 : 1;
  return { rate, correction: ppm, frequency, manualGain, gain: gain && Math.round(10 * gain) };
}

/** For the settings that differ from those that the radio has. */
function commandsFor(tuning: Tuning, current?: Tuning): Uint8Array {
  const before = current && settingsOf(current);
  const settings = Object.entries(settingsOf(tuning)) as [keyof typeof COMMANDS, number | undefined][];
  const commands = settings.flatMap(([name, value]) => {
    if (value === undefined || value === before?.[name]) return [];
    const bytes = Uint8Array.of(COMMANDS[name], 0, 0, 0, 0);
    viewOf(bytes).setInt32(1, value);
    return [bytes];
  });
  return concat(commands);
}

export class RtlTcpReader implements Source {
  private readonly connection: Connection;
  private readonly greeting = new Greeting();
  private readonly first = new Uint8Array(1);
  private decoder?: Decoder;
  /** Received, and not yet part of a sample that was given. */
  private pending: Uint8Array = new Uint8Array();
  private isTuned = false;
  private probe?: ReturnType<typeof setTimeout>;
  /** The time, in ms, until which samples may be of the earlier tuning. */
  private settledAt?: number;
  private position = 0;

  constructor(
    network: Network,
    private tuning: Tuning,
    private readonly workspace: Workspace,
    private readonly run: RunControl,
  ) {
    const server = { host: tuning.host, port: tuning.port, silenceSeconds: SILENCE_SECONDS };
    this.connection = network.connect(server, { frameBytes: 1, wake: run.wake });
  }

  read(most: number): Samples | 'waiting' | undefined {
    const left = (this.tuning.samples ?? Number.POSITIVE_INFINITY) - this.position;
    if (left === 0) return undefined;
    if (!this.greet()) return 'waiting';
    const { encoding } = RAW_FORMATS[this.greeting.format];
    const size = encoding.bits / 4;
    this.decoder ??= new Decoder(encoding, { channels: 1, width: 2 }, this.workspace);
    while (this.settledAt !== undefined) {
      const late = performance.now() - this.settledAt;
      const drained = this.fill(this.decoder.room(DROPPED_AT_ONCE), size) === 0;
      // What still waits at the end of the time came before it, unless the server is too fast to catch up with.
      if (late > (drained ? 0 : 1000 * this.tuning.settle)) this.settledAt = undefined;
      else if (drained) return 'waiting';
    }
    const count = this.fill(this.decoder.room(Math.min(most, left)), size);
    this.position += count;
    return count === 0 ? 'waiting' : this.decoder.decode(count);
  }

  /** On the same connection. */
  retune(tuning: Tuning): this {
    if (this.isTuned) this.send(commandsFor(tuning, this.tuning), true);
    this.tuning = tuning;
    return this;
  }

  close(): void {
    clearTimeout(this.probe);
    this.connection.close();
  }

  /** False until samples come. A server that sends none unasked has none of an earlier tuning to drop. */
  private greet(): boolean {
    if (this.decoder) return true;
    const { greeting } = this;
    while (!greeting.isOver) {
      if (this.receive(greeting.room) === 'waiting') return this.awaitSamples();
      greeting.advance();
      if (greeting.fault) throw this.failure(greeting.fault);
      this.pending = greeting.surplus;
    }
    if (this.pending.length === 0) {
      if (this.receive(this.first) === 'waiting') return this.awaitSamples();
      this.pending = this.first;
    }
    this.tune(true);
    return true;
  }

  private awaitSamples(): false {
    if (this.greeting.isKnown) this.probe ??= setTimeout(this.tuneSilentServer, 1000 * this.tuning.settle);
    return false;
  }

  private readonly tuneSilentServer = (): void => {
    try {
      this.tune(false);
    } catch (error) {
      this.run.fail(error);
    }
  };

  private tune(isStreaming: boolean): void {
    if (!this.isTuned) this.send(commandsFor(this.tuning), isStreaming);
    this.isTuned = true;
  }

  private send(commands: Uint8Array, isStreaming: boolean): void {
    if (commands.length === 0) return;
    this.connection.write(commands);
    if (isStreaming && this.tuning.settle > 0) this.settledAt = performance.now() + 1000 * this.tuning.settle;
  }

  /** Puts whole samples in the room, and tells how many. */
  private fill(room: Uint8Array, size: number): number {
    let filled = Math.min(this.pending.length, room.length);
    room.set(this.pending.subarray(0, filled));
    while (filled < size) {
      const count = this.receive(room.subarray(filled));
      if (count === 'waiting') break;
      filled += count;
    }
    const whole = filled - (filled % size);
    this.pending = concat([room.subarray(whole, filled), this.pending.subarray(room.length)]);
    return whole / size;
  }

  private receive(room: Uint8Array): number | 'waiting' {
    let count: number | 'waiting';
    try {
      count = this.connection.read(room);
    } catch (error) {
      throw this.failure(messageOf(error));
    }
    if (count !== 'waiting' && count === 0) throw this.failure('the server closed the connection');
    return count;
  }

  private failure(cause: string): PhasebankError {
    const { host, port } = this.tuning;
    const when = this.position > 0 ? ` after ${plural(this.position, 'sample')}` : '';
    return new PhasebankError(`cannot read from ${host} port ${port}${when}: ${cause}`, {
      parameter: 'host',
      hint: 'Check that rtl_tcp is running there, and that no other program is connected to it.',
    });
  }
}
