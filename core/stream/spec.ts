import { Rational, type RationalLike } from './rational.js';
import type { Shape } from './samples.js';

/** Every type is stored as float32; `bits` are 0 or 1. */
export type SampleType = 'complex' | 'real' | 'bits';

/** What an edge carries. */
export type StreamType = SampleType | 'packets';

export interface Channel {
  /** Its name in `select` and in file names. A bank numbers its channels by signed bin. */
  readonly index: number;
  /** The frequency that lies at 0 Hz in this channel. */
  readonly frequency: Rational;
  /** @internal The stream's delay where this channel was mixed down: its oscillator's phase counts from there. */
  readonly tunedAt?: Rational;
  /** @internal The stream that the first bank split to make this channel. */
  readonly band?: { readonly centre: Rational; readonly rate: Rational };
}

/** Marks a bundle that is inside a polyphase bank, so that the next block of the chain knows its schedule. */
export interface BankStage {
  readonly side: 'receiver' | 'transmitter';
  /** What the bundle's channels are. */
  readonly holds: 'ports' | 'paths' | 'shifted paths';
  /** Samples at the high rate from one frame to the next: D or U. */
  readonly step: number;
  readonly offset: number;
}

/** Each value is fullScale·w/2^(bits − 1), for a two's-complement word w of `bits` bits. */
export interface Word {
  readonly bits: number;
  readonly fullScale: number;
}

export interface SpecFields<T extends StreamType = SampleType> {
  readonly type: T;
  /** Samples a second in each channel, exactly. */
  readonly rate: Rational;
  readonly channels: readonly Channel[];
  /** Seconds by which filters have made the signal late: sample n shows the source at n / rate − delay. */
  readonly delay: Rational;
  /** Seconds into the recording of the first sample. Oscillators count from the recording's start. */
  readonly start: Rational;
  /** The block that last dropped or added samples by their content. Without one, the stream is on the sources' clock. */
  readonly clock?: string;
  /** Seconds that blocks have dropped from its start. A join makes up for them. */
  readonly dropped: Rational;
  /** Whether it goes on until it is stopped. */
  readonly endless: boolean;
  /** M, if the channels are bins of an M-path bank, where k + M also names a negative k. */
  readonly bins?: number;
  readonly stage?: BankStage;
  /** The word of a fixed-point stream, as the plan of the block that gives it states it. */
  readonly word?: Word;
}

export interface SourceFields<T extends StreamType> extends Partial<Omit<SpecFields<T>, 'type' | 'rate'>> {
  readonly type: T;
  readonly rate: RationalLike;
  /** The centre of a stream of one channel. */
  readonly frequency?: RationalLike;
}

/** What a stream says of itself. A block derives its outputs' specs from its inputs', stating only what changes. */
export class StreamSpec<T extends StreamType = SampleType> implements SpecFields<T> {
  readonly type: T;
  readonly rate: Rational;
  readonly channels: readonly Channel[];
  readonly delay: Rational;
  readonly start: Rational;
  readonly clock?: string;
  readonly dropped: Rational;
  readonly endless: boolean;
  readonly bins?: number;
  readonly stage?: BankStage;
  readonly word?: Word;
  readonly shape: Shape;

  constructor(fields: SourceFields<T>) {
    this.type = fields.type;
    this.rate = Rational.of(fields.rate);
    this.channels = fields.channels ?? [{ index: 0, frequency: Rational.of(fields.frequency ?? 0) }];
    this.delay = fields.delay ?? Rational.ZERO;
    this.start = fields.start ?? Rational.ZERO;
    this.clock = fields.clock;
    this.dropped = fields.dropped ?? Rational.ZERO;
    this.endless = fields.endless ?? false;
    this.bins = fields.bins;
    this.stage = fields.stage;
    this.word = fields.word;
    this.shape = { channels: this.channels.length, width: this.type === 'complex' ? 2 : 1 };
  }

  /** The centre of the first channel, which for a plain stream is the only one. */
  get frequency(): Rational {
    return this.channels[0].frequency;
  }

  /** The index in the recording of the first sample, counted at this rate or at `times` this rate. */
  position(times = 1): number {
    return this.start.times(this.rate).times(times).round();
  }

  /** Seconds from the start of the signal to what this sample shows, as a packet's `time` counts them. */
  timeOf(sample: number): number {
    return this.start.minus(this.delay).plus(Rational.of(sample, this.rate)).toNumber();
  }

  with<U extends StreamType = T>(changes: Partial<SpecFields<U>>): StreamSpec<U> {
    return new StreamSpec({ ...this, ...changes } as SpecFields<U>);
  }

  /** The same signal at `ratio` times the rate. */
  resampledBy(ratio: RationalLike): StreamSpec<T> {
    return this.with({ rate: this.rate.times(ratio), stage: Rational.ONE.equals(ratio) ? this.stage : undefined });
  }

  /** Later by this many samples at this stream's rate. */
  delayedBy(samples: RationalLike): StreamSpec<T> {
    return this.with({ delay: this.delay.plus(Rational.of(samples, this.rate)) });
  }

  /** Other channels, which are no longer those of a bank unless `bins` says so. */
  regrouped(channels: readonly Channel[], bins?: number): StreamSpec<T> {
    return this.with({ channels, bins, stage: undefined });
  }
}

/** Channels 0 to count − 1, all with one centre. */
export function numberedChannels(count: number, frequency: Rational = Rational.ZERO): Channel[] {
  return Array.from({ length: count }, (_, index) => ({ index, frequency }));
}
