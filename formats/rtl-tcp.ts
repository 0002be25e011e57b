// The rtl_tcp protocol. The server sends "RTL0", its tuner's type and its number of gains, and then cu8 samples. The
// client sends commands: a byte, and a 32-bit big-endian value.

import type { RunControl, Source } from '../core/block/processor.js';
import { Decoder } from '../core/dsp/codec.js';
import { messageOf, PhasebankError } from '../core/errors.js';
import type { Connection, Network } from '../core/host.js';
import type { Workspace } from '../core/memory/workspace.js';
import type { Samples } from '../core/stream/samples.js';
import { plural } from '../core/values/words.js';
import { concat, latin1, viewOf } from './bytes.js';
import { RAW_FORMATS } from './raw.js';

const COMMANDS = { frequency: 1, rate: 2, manualGain: 3, gain: 4, correction: 5 } as const;
const MAGIC = 'RTL0';
const GREETING_BYTES = 12;
const SAMPLE_BYTES = 2;
/** A radio never pauses, so this much silence is a lost link. */
const SILENCE_SECONDS = 10;

export interface Tuning {
  readonly host: string;
  readonly port: number;
  readonly frequency: number;
  readonly rate: number;
  /** In dB. Left out, the tuner chooses. */
  readonly gain?: number;
  readonly ppm?: number;
  readonly samples?: number;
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
  private readonly decoder: Decoder;
  private readonly connection: Connection;
  private readonly greeting = new Uint8Array(GREETING_BYTES);
  private greeted = 0;
  private position = 0;

  constructor(
    network: Network,
    private tuning: Tuning,
    workspace: Workspace,
    run: RunControl,
  ) {
    this.decoder = new Decoder(RAW_FORMATS.cu8.encoding, { channels: 1, width: 2 }, workspace);
    const server = { host: tuning.host, port: tuning.port, silenceSeconds: SILENCE_SECONDS };
    this.connection = network.connect(server, { frameBytes: SAMPLE_BYTES, wake: run.wake });
  }

  read(most: number): Samples | 'waiting' | undefined {
    const left = (this.tuning.samples ?? Number.POSITIVE_INFINITY) - this.position;
    if (left === 0) return undefined;
    if (!this.greet()) return 'waiting';
    const count = this.receive(this.decoder.room(Math.min(most, left)));
    if (count === 'waiting') return count;
    this.position += count / SAMPLE_BYTES;
    return this.decoder.decode(count / SAMPLE_BYTES);
  }

  /** On the same connection. */
  retune(tuning: Tuning): this {
    if (this.greeted === GREETING_BYTES) this.connection.write(commandsFor(tuning, this.tuning));
    this.tuning = tuning;
    return this;
  }

  close(): void {
    this.connection.close();
  }

  /** Commands go only to a server that has shown itself to be rtl_tcp. False until then. */
  private greet(): boolean {
    while (this.greeted < GREETING_BYTES) {
      const count = this.receive(this.greeting.subarray(this.greeted));
      if (count === 'waiting') return false;
      this.greeted += count;
      if (!MAGIC.startsWith(latin1(this.greeting, 0, Math.min(this.greeted, MAGIC.length)))) {
        throw this.failure(`it is not an rtl_tcp server, which would start with "${MAGIC}"`);
      }
      if (this.greeted === GREETING_BYTES) this.connection.write(commandsFor(this.tuning));
    }
    return true;
  }

  private receive(room: Uint8Array): number | 'waiting' {
    let count: number | 'waiting';
    try {
      count = this.connection.read(room);
    } catch (error) {
      throw this.failure(messageOf(error));
    }
    if (count !== 'waiting' && count < SAMPLE_BYTES) throw this.failure('the server closed the connection');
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
