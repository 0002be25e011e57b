// The audio of any channels of a recording or a radio.
import { builtIn } from '../../blocks/index.js';
import { PhasebankError } from '../../core/errors.js';
import type { FlowgraphData } from '../../core/flowgraph/data.js';
import { parseFlowgraph } from '../../core/flowgraph/load.js';
import { writeFlowgraph } from '../../core/flowgraph/write.js';
import type { Plan } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { GivenParams } from '../../core/values/param.js';
import { folderFor } from '../channelize/destination.js';
import { type ChannelOptions, centresIn, requireGridOrList } from '../channelize/request.js';
import type { Preamble } from '../channelize/result.js';
import { absolute, Source } from '../channelize/source.js';
import { planUnnamed, runUnnamed, unnamed } from '../channelize/unnamed.js';
import { type DecoderLine, Decoders, EXEC_OPTIONS, type ExecOptions } from '../exec/decoders.js';
import { type FileBytes, onHost } from '../files.js';
import { type Hooks, readKnown, type Supervision, Warnings } from '../shards/options.js';
import { MODES } from './modes.js';
import { Receiver } from './receiver.js';
import { LISTEN_PARAMS } from './request.js';

export type ListenOptions = Pick<ChannelOptions, 'at'> &
  GivenParams<typeof LISTEN_PARAMS> &
  ExecOptions &
  Supervision & {
    /** A folder, or `-` for standard output. By default a new one, `audio`; with `play` or `exec`, none. */
    readonly out?: string;
  };

export interface AudioOutput {
  readonly path: string;
  /** Null for a pipe that carries several stations. */
  readonly centerFrequency: number | null;
  readonly sampleRate: number;
  /** Seconds of the recording. */
  readonly start: number;
  readonly duration: number;
}

export interface ListenResult extends Preamble {
  readonly status: 'complete' | 'interrupted';
  readonly outputs: readonly AudioOutput[];
  /** What the programs of `exec` printed, unless `onLine` heard it. */
  readonly lines?: readonly DecoderLine[];
  readonly warnings: readonly string[];
}

/** Demodulates channels that are asked for in Hz, of a recording or of an `rtl_tcp://` address. */
export async function listen(
  recording: string | readonly string[] | FileBytes,
  options: ListenOptions,
): Promise<ListenResult> {
  const work = new Listening(...onHost(recording, options));
  return (await work.run()).result;
}

/** A request that is checked. Nothing is written or started before `run`. */
export class Listening {
  readonly receiver: Receiver;
  readonly out?: string;
  private readonly settings;
  private readonly warnings: Warnings;
  private readonly decoders?: Decoders;
  private planned?: Plan;

  constructor(
    path: string | readonly string[],
    private readonly options: ListenOptions,
  ) {
    const settings = readKnown(LISTEN_PARAMS, ['at', 'out', ...EXEC_OPTIONS], options);
    const { host, mode, split, play, force } = settings;
    requireGridOrList({ ...options, bandwidth: MODES[mode].bandwidth });
    if (split && settings.squelch === 'off') {
      throw new PhasebankError('--split needs a squelch, to tell where a transmission starts', {
        hint: 'Leave out --squelch off.',
      });
    }
    this.settings = settings;
    this.warnings = new Warnings(options.warn);
    this.decoders = Decoders.of(host, options, 's16', this.warnings.add);
    this.out = options.out ?? (split || !(play || this.decoders) ? folderFor(host, 'audio', force) : undefined);
    const centres = options.at === undefined ? undefined : centresIn(host, options.at);
    const mono = settings.mono || !!this.decoders;
    this.receiver = new Receiver(new Source(path, settings, centres), { ...settings, mono }, centres);
    this.receiver.splitting.warnings.forEach(this.warnings.add);
  }

  /** The same work as a flowgraph, which may be kept in any folder. It never holds the command of `exec`. */
  get document(): FlowgraphData {
    const { out, settings } = this;
    return this.receiver.document(out && absolute(settings.host, out), !!this.decoders);
  }

  /** Planning designs the filters. */
  get plan(): Plan {
    const { host, force } = this.settings;
    this.planned ??= unnamed(() => {
      const text = writeFlowgraph(this.receiver.document(this.out, !!this.decoders, force));
      const { nodes, outputs } = parseFlowgraph(text, { host, catalogue: builtIn }).instantiate({}, '');
      const decoders = this.decoders ? [this.decoders.sinkFor(outputs.out)] : [];
      return planUnnamed(host, [...nodes, ...decoders], this.warnings.add);
    });
    return this.planned;
  }

  async run(hooks: Hooks = {}): Promise<{ result: ListenResult; outcome: RunOutcome }> {
    const { backend, chunk, threads } = this.settings;
    const { signal, onProgress } = this.options;
    const { preamble, input } = this.receiver.splitting;
    const running = runUnnamed(this.plan, { backend, chunk, threads, signal, onProgress, ...hooks });
    const outcome = await (this.decoders?.after(running) ?? running);
    const outputs = outcome.files.map(({ path, centerFrequency = null, sampleRate, start, samples }) => {
      return {
        path,
        centerFrequency,
        sampleRate,
        start: start ?? input.start.toNumber(),
        duration: samples / sampleRate,
      };
    });
    const { status } = outcome;
    return { outcome, result: { status, ...preamble, outputs, ...this.decoders?.heard, warnings: this.warnings.all } };
  }
}
