// Whether one output of a candidate equals the reference's, and if not, where and why.

import type { Filter } from '../../core/block/declaration.js';
import { diagnose } from '../../core/measure/diagnosis.js';
import type { Difference } from '../../core/measure/difference.js';
import { carriesPackets } from '../../core/stream/packets.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatCount, formatHertz, formatRate, formatSeconds, plural } from '../../core/values/words.js';

/** One output of one candidate, after the run. */
export interface Side {
  readonly spec: StreamSpec;
  readonly samples: number;
  readonly filters: readonly Filter[];
}

export interface Mismatch {
  readonly output: string;
  /** Where the samples part: the reference's index of the worst channel, its place in the bundle, and its first sample. */
  readonly channel?: number;
  readonly position?: number;
  readonly sample?: number;
  /** What differs. */
  readonly finding: string;
  readonly cause?: string;
}

/** Why two streams cannot be laid side by side at all, if they cannot. */
export function incomparable(reference: StreamSpec, other: StreamSpec): string | undefined {
  if (carriesPackets(other) !== carriesPackets(reference)) return 'only one of the two outputs carries packets';
  if (other.type !== reference.type) return `its samples are ${other.type}, not ${reference.type}`;
  if (other.rate.equals(reference.rate)) return undefined;
  return `its rate is ${formatRate(other.rate, 15)}, not ${formatRate(reference.rate, 15)}`;
}

export function mismatchesOf(
  output: string,
  a: Side,
  b: Side,
  difference: Difference,
  toleranceDb: number,
): Mismatch[] {
  const findings: Omit<Mismatch, 'output'>[] = [];
  const errors = difference.errorsDb();
  const failing = errors.flatMap((error, c) => (error > toleranceDb ? [c] : []));
  if (failing.length > 0) {
    const position = failing.reduce((worst, c) => (errors[c] > errors[worst] ? c : worst));
    const { index: channel, frequency } = a.spec.channels[position];
    const sample = difference.firstPast(position, toleranceDb) ?? 0;
    const where = `channel ${channel} (position ${position}, ${formatHertz(frequency)})`;
    const finding =
      `${formatCount(failing.length)} of ${plural(errors.length, 'channel')} past the tolerance; ` +
      `the worst is ${where}, from sample ${formatCount(sample)}`;
    findings.push({ channel, position, sample, finding, cause: likelyCause(a, b, difference, position) });
  }
  const [channels, otherChannels] = [a.spec.channels.length, b.spec.channels.length];
  if (channels !== otherChannels)
    findings.push({ finding: `it has ${plural(otherChannels, 'channel')}, not ${channels}` });
  if (a.samples !== b.samples) {
    const cause = findings.length > 0 ? undefined : 'a flush, a head or an offset on one side only';
    findings.push({ finding: `it has ${plural(b.samples, 'sample')}, not ${formatCount(a.samples)}`, cause });
  }
  return findings.map((finding) => ({ output, ...finding }));
}

function likelyCause(a: Side, b: Side, difference: Difference, position: number): string | undefined {
  const [reference, other] = difference.excerpts;
  if (![reference, other].every((x) => x.channel(position).every(Number.isFinite)))
    return 'samples that are not finite';
  const found = diagnose(reference, other, position, a.spec.rate.toNumber());
  const late = b.spec.delay.minus(a.spec.delay);
  if (found && (late.equals(0) || found.kind !== 'phase')) return found.text;
  const causes = [otherCentre(a.spec, b.spec, position), otherDelay(late, a.spec), differentTaps(a.filters, b.filters)];
  return causes.filter(Boolean).join('; and ') || undefined;
}

function otherCentre(a: StreamSpec, b: StreamSpec, position: number): string | undefined {
  const [wanted, given] = [a, b].map(({ channels }) => channels[position].frequency);
  if (given.equals(wanted)) return undefined;
  return `the choice of channels: this one is centred on ${formatHertz(given, 15)}, not ${formatHertz(wanted, 15)}`;
}

function otherDelay(late: Rational, { rate }: StreamSpec): string | undefined {
  if (late.equals(0)) return undefined;
  const samples = Number(late.times(rate).abs().toNumber().toPrecision(4));
  return `a delay: it is ${formatSeconds(late.abs())} (${samples} of a sample time) ${late.compare(0) > 0 ? 'late' : 'early'}`;
}

function differentTaps(a: readonly Filter[], b: readonly Filter[]): string | undefined {
  if (a.length !== 1 || b.length !== 1) return undefined;
  const [h, g] = [a[0].taps, b[0].taps];
  if (h.length !== g.length) return `the filter: it has ${plural(g.length, 'tap')}, not ${formatCount(h.length)}`;
  const n = h.reduce((worst, tap, i) => (Math.abs(tap - g[i]) > Math.abs(h[worst] - g[worst]) ? i : worst), 0);
  return h[n] === g[n] ? undefined : `the filter: tap ${n} is ${g[n].toPrecision(6)}, not ${h[n].toPrecision(6)}`;
}
