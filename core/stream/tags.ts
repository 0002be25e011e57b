import { Rational } from './rational.js';

/** A tag by its time alone. Its place is a time, so it passes any number of rate changes without rounding. */
export interface TimedTag {
  /** Seconds from the stream's first sample. */
  readonly time: Rational;
  readonly duration?: Rational;
  readonly key: string;
  readonly value?: unknown;
}

/** A tag, with the sample of this stream that it falls on. */
export interface Tag extends TimedTag {
  readonly sample: number;
}

/** A tag as a block makes it: at a time, or on a sample of its output, counted from the stream's first. */
export type NewTag = TimedTag | Omit<Tag, 'time'>;

/** The value of a tag with the key `retune`: a live change has moved the stream's centres. */
export interface Retune {
  /** The time of the change. */
  readonly at: Rational;
  /** The centres from here on, in Hz. */
  readonly channels: readonly { readonly index: number; readonly frequency: number }[];
}

export const isRetune = (tag: TimedTag): tag is TimedTag & { readonly value: Retune } =>
  tag.key === 'retune' && (tag.value as Partial<Retune> | undefined)?.at instanceof Rational;

export const NO_TAGS: readonly Tag[] = Object.freeze([]);

/** Holds tags until the samples that they fall on leave a block. */
export class TagQueue {
  private waiting: Tag[] = [];

  constructor(private readonly rate: Rational) {}

  add(tags: readonly NewTag[]): void {
    for (const tag of tags) {
      const time = 'time' in tag ? tag.time : Rational.of(tag.sample, this.rate);
      // A spread that gains a field gives each object a hidden class of its own, which costs more than the tag.
      this.waiting.push(Object.assign({}, tag, { time, sample: time.times(this.rate).floor() }));
    }
  }

  takeBefore(end: number): readonly Tag[] {
    if (this.waiting.length === 0) return NO_TAGS;
    const due = this.waiting.filter((tag) => tag.sample < end);
    if (due.length > 0) this.waiting = this.waiting.filter((tag) => tag.sample >= end);
    return due.sort((a, b) => a.sample - b.sample);
  }

  /** What is left when a stream ends after `length` samples, moved onto its last one. */
  takeRest(length: number): readonly Tag[] {
    return this.waiting.splice(0).map((tag) => ({ ...tag, sample: Math.max(0, length - 1) }));
  }
}
