// A program on each channel, for `--exec`. It is no block, so that no flowgraph can name a command.
import type { RunControl } from '../../core/block/processor.js';
import { Encoder } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Endpoint, Node } from '../../core/plan/node.js';
import { probe } from '../../core/plan/probe.js';
import type { Decoder, Processes } from '../../core/platform/processes.js';
import { withWritten } from '../../core/run/conclusion.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { Channel, StreamSpec } from '../../core/stream/spec.js';
import { formatCount, quoted } from '../../core/values/words.js';
import { RAW_FORMATS } from '../../formats/raw.js';

export interface DecoderLine {
  readonly centerFrequency: number;
  readonly stream: 'stdout' | 'stderr';
  readonly text: string;
}

export interface ExecOptions {
  /** A shell command. It is started once for each channel, and gets the samples on its standard input. */
  readonly exec?: string;
  /** Hears each line that they print, as it comes. */
  readonly onLine?: (line: DecoderLine) => void;
}

export const EXEC_OPTIONS = ['exec', 'onLine'];

const MOST_PROCESSES = 512;
/** How long a program may take no samples, or go on in silence after the last. */
const STALL_SECONDS = 10;
/** Bytes that may wait for one program and for all, before the run waits too. */
const BACKLOG = { each: 1 << 22, all: 1 << 26 };

export class Decoders {
  private readonly started: Decoder[] = [];
  private readonly lines: DecoderLine[] = [];
  private failures = 0;

  /** Undefined if no command is given. */
  static of(host: Host, options: ExecOptions, format: keyof typeof RAW_FORMATS, warn: (message: string) => void) {
    const { exec, onLine } = options;
    if (exec === undefined) return undefined;
    if (typeof exec !== 'string' || exec.trim() === '' || exec.includes('\0')) {
      throw new PhasebankError(`--exec takes a command, not ${quoted(exec)}`, {
        hint: 'For example: --exec "multimon-ng -t raw -a AFSK1200 -"',
      });
    }
    if (!host.processes) throw new PhasebankError('this platform cannot start programs', { hint: 'Leave out "exec".' });
    return new Decoders(host.processes, exec, format, warn, onLine);
  }

  private constructor(
    private readonly processes: Pick<Processes, 'decoder'>,
    private readonly command: string,
    private readonly format: keyof typeof RAW_FORMATS,
    private readonly warn: (message: string) => void,
    private readonly onLine?: ExecOptions['onLine'],
  ) {}

  get areOver(): boolean {
    return this.started.length > 0 && this.started.every(({ isOver }) => isOver);
  }

  get heard(): { lines?: readonly DecoderLine[] } {
    return this.onLine ? {} : { lines: this.lines };
  }

  sinkFor(feed: Endpoint, name = 'decoders'): Node {
    return probe(name, [feed], ([spec], workspace, run) => {
      const count = this.started.length + spec.channels.length;
      if (count > MOST_PROCESSES) {
        throw new PhasebankError(`--exec on ${formatCount(count)} channels is past the limit of ${MOST_PROCESSES}`, {
          hint: 'Name fewer channels with --at.',
        });
      }
      const encoder = new Encoder(RAW_FORMATS[this.format].encoding, spec.shape, workspace);
      const own = spec.channels.map((channel) => this.start(channel, spec, run));
      return {
        get blocked() {
          return own.some(({ blocked }) => blocked);
        },
        get done() {
          return own.every(({ isOver }) => isOver);
        },
        process(x) {
          for (const [c, decoder] of own.entries()) decoder.append(encoder.channel(x, c));
        },
        flush() {
          for (const decoder of own) decoder.end();
        },
      };
    });
  }

  /** Lets the programs finish once the run has ended. It fails if every one of them has. */
  async after(running: Promise<RunOutcome>): Promise<RunOutcome> {
    const outcome = await running.finally(() => Promise.all(this.started.map((decoder) => decoder.close())));
    if (this.failures < this.started.length || outcome.status !== 'complete') return outcome;
    const hint = 'Try the command by itself. It must read samples from its standard input.';
    throw withWritten(new PhasebankError('the command of --exec failed on every channel', { hint }), outcome.files);
  }

  private start({ index, frequency }: Channel, { rate, channels }: StreamSpec, run: RunControl): Decoder {
    const centerFrequency = Number(frequency.toNumber().toFixed(3));
    const decoder = this.processes.decoder(this.command, {
      environment: {
        PHASEBANK_FREQUENCY: centerFrequency,
        PHASEBANK_SAMPLE_RATE: rate.toNumber(),
        PHASEBANK_CHANNEL: index,
      },
      backlog: Math.min(BACKLOG.each, BACKLOG.all / channels.length),
      stallSeconds: STALL_SECONDS,
      wake: run.wake,
      onLine: (text, stream) => {
        try {
          if (this.onLine) this.onLine({ centerFrequency, stream, text });
          else this.lines.push({ centerFrequency, stream, text });
        } catch (error) {
          run.fail(error);
        }
      },
      onLost: (how, hasFailed) => {
        if (hasFailed) this.failures++;
        this.warn(`the program on ${centerFrequency} Hz ${how}`);
      },
    });
    this.started.push(decoder);
    return decoder;
  }
}
