// The files of a scan: each signal by itself, and the whole recording with annotations.
import { select } from '../../blocks/bundles/select.js';
import { fir } from '../../blocks/filters/fir.js';
import { mixer } from '../../blocks/filters/mixer.js';
import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import { fileSource } from '../../blocks/io/file-source.js';
import type { BlockUse, Declaration } from '../../core/block/declaration.js';
import { anyType, sameAsInput } from '../../core/block/ports.js';
import type { Host } from '../../core/host.js';
import { connect, firstOutput, type Node } from '../../core/plan/node.js';
import { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import type { TimedTag } from '../../core/stream/tags.js';
import { formatDecibels } from '../../core/values/words.js';
import type { Recording } from '../../formats/read/recording.js';
import type { Annotation } from '../../formats/tags.js';
import type { FoundSignal } from './result.js';

export interface Found {
  readonly signal: FoundSignal;
  /** Hz from the recording's centre at that time. */
  readonly offset: number;
}

export interface Job {
  readonly host: Host;
  readonly source: Parameters<typeof fileSource.with>[0];
  readonly recording: Recording;
  /** Of the part that was searched. */
  readonly spec: StreamSpec;
  readonly out: string;
  readonly force: boolean;
}

/** A decoder needs some noise before a signal to set its levels, and several samples per symbol. */
const MARGIN = { seconds: 0.02, flatWidths: 1.5, rateWidths: 4, leastRate: 8000 };

function chain(job: Job, uses: readonly BlockUse[], name: string, encoding?: 'u8' | 's16'): Node {
  const path = `${literalPath(job.host.join(job.out, name))}.sigmf-data`;
  const [source, ...others] = [...uses, fileSink.with({ path, encoding, overwrite: job.force })];
  const link = (feed: Node, use: BlockUse) => connect(use.declaration.type, use, [firstOutput(feed)]);
  return others.reduce(link, connect('recording', source));
}

/** The largest that leaves this rate, or a somewhat smaller one that leaves a whole number of samples per second. */
function decimationFor(rate: Rational, least: number): number {
  const most = Math.max(1, Math.floor(rate.toNumber() / least));
  for (let decimation = most; 2 * decimation > most; decimation--)
    if (rate.over(decimation).isInteger) return decimation;
  return most;
}

export function cutOut(job: Job, { signal, offset }: Found, number: number): Node {
  const { rate, start } = job.spec;
  const { bandwidth, channel } = signal;
  const sampleAt = (seconds: number) => Math.round(seconds * rate.toNumber());
  const from = sampleAt(Math.max(start.toNumber(), signal.start - MARGIN.seconds));
  const samples = sampleAt(signal.start + signal.duration + MARGIN.seconds) - from;
  const decimation = decimationFor(rate, Math.max(MARGIN.rateWidths * bandwidth, MARGIN.leastRate));
  const stopband = rate.toNumber() / decimation / 2;
  const passband = Math.max((MARGIN.flatWidths * bandwidth) / 2, stopband / 4);
  const taps = { design: 'kaiser', passband, stopband: Math.min(stopband, 2 * passband) } as const;
  const uses = [
    fileSource.with({ ...job.source, start: from, duration: samples }),
    ...(channel === undefined ? [] : [select.with({ channels: [channel] })]),
    mixer.with({ frequency: Math.round(offset) }),
    ...(passband < 0.9 * stopband ? [fir.with({ taps, decimation })] : []),
  ];
  return chain(job, uses, `signal${String(number).padStart(3, '0')}_${Math.round(signal.centerFrequency)}Hz`);
}

/** inspectrum shows annotations only from the metadata beside a SigMF data file, so the samples are copied. */
export function annotatedCopy(job: Job, found: readonly Found[]): Node {
  const exact = (seconds: number) => Rational.of(Math.round(seconds * job.spec.rate.toNumber()), job.spec.rate);
  const tags = found.map(({ signal: { start, duration, centerFrequency, bandwidth, snrDb, kind } }, i): TimedTag => {
    const band = [centerFrequency - bandwidth / 2, centerFrequency + bandwidth / 2] as const;
    const value: Annotation = {
      band,
      label: `${kind} ${i + 1}`,
      comment: `SNR ${formatDecibels(snrDb)}`,
      generator: 'phasebank scan',
    };
    return { key: 'annotation', time: exact(start).minus(job.spec.start), duration: exact(duration), value };
  });
  const plan: Declaration['plan'] = (_params, inputs) => ({
    outputs: { out: inputs.in },
    create: () => ({ process: (x) => x, takeTags: () => tags.splice(0) }),
  });
  const declaration = {
    type: 'annotate',
    summary: '',
    params: {},
    inputs: { in: anyType },
    outputs: { out: sameAsInput },
    plan,
  };
  const { kind, bits } = job.recording.encoding;
  const encoding = kind === 'unsigned' && bits === 8 ? 'u8' : kind === 'signed' && bits <= 16 ? 's16' : undefined;
  return chain(job, [fileSource.with(job.source), { declaration, params: {} }], 'annotated', encoding);
}
