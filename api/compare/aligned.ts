// One output beside the reference's, once its delay, gain and phase are taken out.
import { type Fit, fitStreams } from '../../core/measure/alignment.js';
import { positionOfLargest } from '../../core/measure/levels.js';
import type { Endpoint, Node } from '../../core/plan/node.js';
import { excerptProbe } from '../../core/plan/probe.js';
import { concatenate } from '../../core/rx/arrays.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatHertz, plural } from '../../core/values/words.js';
import type { Mismatch } from './verdict.js';

export interface Alignment {
  readonly output: string;
  /** By which it is later than the reference, in seconds and in its samples. */
  readonly delay: number;
  readonly delaySamples: number;
  /** Against the reference, in the strongest channel and in each. */
  readonly gainDb: number;
  readonly phaseDegrees: number;
  readonly channels: readonly { readonly gainDb: number; readonly phaseDegrees: number }[];
}

/** Samples that are fitted, over all channels and at most in each. */
const KEPT = { inAll: 2 ** 21, inEach: 2 ** 17 };

export class AlignedPair {
  readonly nodes: readonly Node[];
  private readonly excerpts: ReturnType<typeof excerptProbe>[];
  private fitted?: Fit;

  constructor(
    private readonly output: string,
    feeds: readonly Endpoint[],
    private readonly specs: readonly StreamSpec[],
  ) {
    const kept = ({ channels }: StreamSpec) => Math.min(KEPT.inAll, KEPT.inEach * channels.length);
    this.excerpts = feeds.map((feed, i) => excerptProbe('alignment', feed, kept(specs[i])));
    this.nodes = this.excerpts.map(({ node }) => node);
  }

  errorsDb(): number[] {
    return this.fit.channels.map(({ errorDb }) => errorDb);
  }

  alignment(): Alignment {
    const { delay, strongest } = this.fit;
    const channels = this.fit.channels.map(({ gainDb, phaseDegrees }) => ({ gainDb, phaseDegrees }));
    const seconds = delay / this.specs[0].rate.toNumber();
    return { output: this.output, delay: seconds, delaySamples: delay, ...channels[strongest], channels };
  }

  mismatches(toleranceDb: number): Mismatch[] {
    const { output } = this;
    const errors = this.errorsDb();
    const [wanted, given] = this.specs.map(({ channels }) => channels);
    const failing = errors.filter((error) => error > toleranceDb).length;
    const position = positionOfLargest(errors);
    const { index: channel, frequency } = wanted[position];
    const worst = `the worst is channel ${channel} (position ${position}, ${formatHertz(frequency)})`;
    const finding = `${failing} of ${plural(errors.length, 'channel')} past the tolerance when aligned; ${worst}`;
    const count = `it has ${plural(given.length, 'channel')}, not ${wanted.length}`;
    return [
      ...(failing > 0 ? [{ output, channel, position, finding }] : []),
      ...(given.length === wanted.length ? [] : [{ output, finding: count }]),
    ];
  }

  private get fit(): Fit {
    const streamOf = (side: number) => concatenate(this.specs[side], this.excerpts[side].chunks);
    this.fitted ??= fitStreams(streamOf(0), streamOf(1));
    return this.fitted;
  }
}
