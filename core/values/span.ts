// A length of signal, in seconds or in samples.
import { PhasebankError } from '../errors.js';
import { Rational } from '../stream/rational.js';
import { count, fraction, type Numeric, seconds } from './kinds.js';
import { defineParam, type Param } from './param.js';

export class Span {
  constructor(
    private readonly amount: Rational,
    private readonly isTime: boolean,
  ) {}

  /** A time is taken up to the next whole sample. */
  samplesAt(rate: Rational): number {
    return (this.isTime ? this.amount.times(rate) : this.amount).ceil();
  }

  /** Text that reads back as the same span. */
  toString(): string {
    return this.isTime ? `${this.amount} * 1 s` : `${this.amount}`;
  }
}

const CLOCK = /^(?:\d+:){1,2}\d+(?:\.\d+)?$/;
const [TIME, AMOUNT, SAMPLES] = [seconds, fraction, count].map((kind) => kind('', { min: 0 }));

/** `1.5 s` or `1:30` is a time, and a plain number counts samples. */
export function span(help: string): Param<Numeric | Span, Span, true> {
  return defineParam<Numeric | Span, Span>(help, {
    kind: 'samples or seconds',
    schema: SAMPLES.type.schema,
    read(raw, scope) {
      if (raw instanceof Span) return raw;
      const written = scope.follow(raw).raw;
      if (typeof written === 'string' && CLOCK.test(written)) {
        const parts = written.split(':').map((part) => Rational.fromDecimal(part));
        return new Span(
          parts.reduce((sum, part) => sum.times(60).plus(part)),
          true,
        );
      }
      const value = scope.value(raw);
      const isTime = !Array.isArray(value) && value.unit !== undefined;
      const amount = Rational.of((isTime ? TIME : AMOUNT).read(raw, scope));
      if (!isTime && !amount.isInteger) {
        throw new PhasebankError(`expected a whole number of samples, not ${amount.toNumber()}`, {
          hint: `For seconds, write ${amount.toNumber()}s.`,
        });
      }
      if (!isTime) SAMPLES.read(raw, scope);
      return new Span(amount, isTime);
    },
  });
}
