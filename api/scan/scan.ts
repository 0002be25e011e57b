// What is in a recording: each signal's time, frequency and strength.
import { RECORDING_PARAMS } from '../../blocks/io/file-source.js';
import { signalDetector, THRESHOLD } from '../../blocks/measure/signal-detector.js';
import { PhasebankError } from '../../core/errors.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import type { Plan } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import { RUN_SETTINGS } from '../../core/run/runner.js';
import { flag, text } from '../../core/values/kinds.js';
import type { GivenParams } from '../../core/values/param.js';
import { tuningsOf } from '../../formats/read/hold.js';
import { Source } from '../channelize/source.js';
import { planUnnamed, runUnnamed } from '../channelize/unnamed.js';
import { type FileBytes, onHost } from '../files.js';
import { RADIO_PARAMS } from '../radio.js';
import { recordingOptions } from '../run/recording.js';
import { type Hooks, readKnown, type Supervision, Warnings } from '../shards/options.js';
import { annotatedCopy, cutOut, type Found, type Job } from './outputs.js';
import type { FoundSignal, ScanResult } from './result.js';

const { path: _path, ...RECORDING } = RECORDING_PARAMS;

export const SCAN_PARAMS = {
  ...RECORDING,
  ...RADIO_PARAMS,
  ...RUN_SETTINGS,
  threshold: THRESHOLD,
  out: text('A folder for each signal, cut out, and for the recording with annotations.').optional(),
  force: flag('Replace files that exist.').default(false),
};

export type ScanOptions = GivenParams<typeof SCAN_PARAMS> & Supervision;

/** Finds the signals in a recording or at an `rtl_tcp://` address. With `out`, it cuts each one out as SigMF. */
export async function scan(
  recording: string | readonly string[] | FileBytes,
  options: ScanOptions = {},
): Promise<ScanResult> {
  const work = new Scan(...onHost(recording, options));
  return (await work.run()).result;
}

/** A search that is checked and planned. */
export class Scan {
  readonly plan: Plan;
  private readonly settings;
  readonly source: Source;
  private readonly job?: Job;
  private readonly warnings: Warnings;

  constructor(
    path: string | readonly string[],
    private readonly options: ScanOptions,
  ) {
    this.settings = readKnown(SCAN_PARAMS, [], options);
    const { host, threshold, out, force } = this.settings;
    this.source = new Source(path, this.settings);
    this.warnings = new Warnings(options.warn);
    const detector = connect('detector', signalDetector.with({ threshold }), [firstOutput(this.source.node())]);
    this.plan = planUnnamed(host, [detector], this.warnings.add);
    if (out === undefined) return;

    const { excerpt } = this.source;
    if (!excerpt || [path].flat().some((each) => host.isStream(each))) {
      throw new PhasebankError('--out reads the recording again, which a radio or a pipe does not allow', {
        hint: 'Save it to a file first.',
      });
    }
    if (out === '' || host.isStream(out) || host.stat(out)?.kind === 'file') {
      throw new PhasebankError(`--out takes a folder, and "${out}" is none`, { hint: 'For example: --out signals' });
    }
    this.job = { host, source: { path, ...recordingOptions(this.settings) }, ...excerpt, out, force };
  }

  async run(hooks: Hooks = {}): Promise<{ result: ScanResult; outcome: RunOutcome }> {
    const { host, backend, chunk, threads } = this.settings;
    const { signal, onProgress } = this.options;
    const engine = { backend, chunk, threads, signal, onProgress, ...hooks };
    const outcome = await runUnnamed(this.plan, engine);
    const found = this.signalsIn(outcome);

    let { status } = outcome;
    const write = async (sink: () => Node) => {
      if (status !== 'complete') return undefined;
      // These runs have nothing to say of the recording that the search has not.
      const written = await runUnnamed(
        planUnnamed(host, [sink()], () => {}),
        { backend, chunk, signal: engine.signal },
      );
      status = written.status;
      return written.files.at(0)?.path;
    };
    const { job } = this;
    const annotated = job && (await write(() => annotatedCopy(job, found)));
    const signals: FoundSignal[] = [];
    for (const [i, each] of found.entries()) {
      signals.push({ ...each.signal, path: job && (await write(() => cutOut(job, each, i + 1))) });
    }
    const recording = this.source.name;
    return { outcome, result: { status, recording, signals, annotated, warnings: this.warnings.all } };
  }

  private signalsIn({ results: { detector } }: RunOutcome): Found[] {
    const {
      spec: { rate, channels },
      excerpt,
    } = this.source;
    const tunings = excerpt ? tuningsOf(excerpt.recording) : [];
    return Array.from({ length: Number(detector.count.value) }, (_, i) => {
      const of = (name: string) => (detector[name].value as readonly number[])[i];
      const [start, duration, centre, channel] = ['start', 'duration', 'center_frequency', 'channel'].map(of);
      const middle = (start + duration / 2) * rate.toNumber();
      const retune = tunings.findLast(({ sample }) => sample <= middle)?.retune ?? 0;
      const signal = {
        start,
        duration,
        centerFrequency: centre + retune,
        bandwidth: of('bandwidth'),
        snrDb: of('snr'),
        kind: of('steady') ? ('steady' as const) : ('burst' as const),
        ...(channels.length > 1 && { channel }),
      };
      return { signal, offset: centre - (channels.find(({ index }) => index === channel)?.frequency.toNumber() ?? 0) };
    });
  }
}
