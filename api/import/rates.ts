// True sample rates, of which GNU Radio knows nothing.

import type { StreamSpec, StreamType } from '../../core/stream/spec.js';
import type { DraftBlock } from './draft.js';
import { orElse } from './parameters.js';
import type { Settings } from './row.js';
import { Term } from './term.js';
import type { Variables } from './variables.js';

/** Companion's own default. */
const USUAL_RATE = 32_000;

export const isSameRate = (a: Term, b: Term): boolean => Math.abs(a.value / b.value - 1) < 1e-6;

/** The rate that a block gives, by a formula in its own parameters if they account for it. */
export function rateAfter(
  { spec }: DraftBlock,
  settings: Settings,
  input?: { rate: Term; spec: StreamSpec<StreamType> },
): Term {
  if (!spec) return Term.of(0);
  if (input?.spec.rate.equals(spec.rate)) return input.rate;
  const terms = Object.values(settings).filter((value) => value instanceof Term && value.value > 0) as Term[];
  const factor = (name: string) => (settings[name] instanceof Term ? settings[name] : 1);
  const scaled = input
    ? [
        input.rate.times(factor('interpolation')).over(factor('decimation')),
        ...terms.flatMap((term) => [input.rate.over(term), input.rate.times(term)]),
      ]
    : [];
  const stated = Object.entries(settings).flatMap(([name, value]) =>
    /Rate$/.test(name) && value instanceof Term ? [value] : [],
  );
  const found = [...stated, ...scaled].find(({ value }) => Math.abs(value / spec.rate.toNumber() - 1) < 1e-14);
  if (found || !input) return found ?? Term.exactly(spec.rate);
  const ratio = spec.rate.over(input.spec.rate);
  return input.rate.times(Number(ratio.numerator)).over(Number(ratio.denominator));
}

/**
 * Rates for the sources that state none. Each is first guessed. The first block after it that expects a rate corrects
 * the guess, and the file is then converted again.
 */
export class RateGuesses {
  /** Whether a rate has been corrected since this was last cleared. */
  changed = false;
  private readonly settled = new Map<string, Term>();
  private readonly seeds = new Map<string, number>();

  constructor(private readonly variables: Variables) {}

  rateOf(source: string): { rate: Term; isGuess: boolean } {
    const settled = this.settled.get(source);
    return { rate: settled ?? this.guess(), isGuess: !settled };
  }

  /** A stream whose rate follows from these sources' should have the rate `wanted`. */
  expect(sources: readonly string[], wanted: Term, actual: Term): void {
    for (const source of sources.filter((name) => !this.settled.has(name))) {
      const ratio = Number((this.guess().value / actual.value).toPrecision(12));
      const isWhole = Number.isInteger(ratio) || !Number.isInteger(Number((1 / ratio).toPrecision(10)));
      this.settled.set(source, isWhole ? wanted.times(ratio) : wanted.over(Math.round(1 / ratio)));
      this.changed = true;
    }
  }

  /** Another for each source. */
  seedOf(source: string): number {
    if (!this.seeds.has(source)) this.seeds.set(source, this.seeds.size + 1);
    return this.seeds.get(source) as number;
  }

  private guess(): Term {
    const rate = orElse(
      () => this.variables.lookup('samp_rate'),
      () => null,
    );
    return rate instanceof Term && rate.value > 0 ? rate : Term.of(USUAL_RATE);
  }
}
