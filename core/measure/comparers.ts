// Ways to compare one channel with its reference, frame by frame. Each frame of the reference has a margin of further
// samples at both ends, in which to look for a lag or from which to interpolate.
import { kaiserWindow } from '../design/kaiser.js';
import { sinc, withUnitSum } from '../design/shapes.js';
import { bitsBetween } from '../dsp/digital/bits.js';
import type { Constellation } from '../dsp/digital/constellation.js';
import { positionOfLargest } from './levels.js';
import { likeness, Residual } from './residual.js';

export interface Comparer {
  add(x: Float32Array, reference: Float32Array): void;
}

/** 0, 1, −1, 2, …: of lags that are equally good, the first and so the smallest wins. */
const lagsWithin = (margin: number) => Array.from({ length: 2 * margin + 1 }, (_, i) => (i % 2 ? i + 1 : 0 - i) / 2);

export const INTERPOLATION_MARGIN = 48;
/** With 97 taps, the error is under −120 dB up to 0.45 of the sample rate. */
const INTERPOLATION_BETA = 14;

/** Taps whose output is the reference `fraction` of a sample earlier. */
export function interpolationTaps(fraction: number): Float64Array {
  const window = kaiserWindow(2 * INTERPOLATION_MARGIN + 1, INTERPOLATION_BETA);
  // The window stays where it is, which scales the whole pass band by its value at the sinc's peak.
  return withUnitSum(window.map((weight, i) => weight * sinc(i - INTERPOLATION_MARGIN + fraction)));
}

export class WaveformComparer implements Comparer {
  readonly residual: Residual;

  constructor(
    private readonly width: 1 | 2,
    fit: boolean,
    private readonly taps?: Float64Array,
  ) {
    this.residual = new Residual(width, fit);
  }

  add(x: Float32Array, reference: Float32Array): void {
    const { taps, width } = this;
    const between = taps && new Float64Array(x.length);
    taps?.forEach((tap, k) => {
      for (let i = 0; between && i < between.length; i++) between[i] += tap * reference[i + k * width];
    });
    this.residual.add(x, between ?? reference);
  }
}

/** Finds in its first frame how many symbols late the channel is. */
export class SymbolComparer implements Comparer {
  readonly residual: Residual;
  lag?: number;

  constructor(
    private readonly margin: number,
    fit: boolean,
  ) {
    this.residual = new Residual(2, fit);
  }

  add(x: Float32Array, reference: Float32Array): void {
    const sent = (lag: number) => reference.subarray(2 * (this.margin - lag)).subarray(0, x.length);
    if (this.lag === undefined) {
      const lags = lagsWithin(this.margin);
      this.lag = lags[positionOfLargest(lags.map((lag) => likeness(x, sent(lag))))];
    }
    this.residual.add(x, sent(this.lag));
  }
}

/** What each symbol becomes under each turn that leaves the constellation the same. The first is no turn. */
export function rotationsOf(constellation: Constellation): number[][] {
  const { points, symmetry } = constellation;
  return Array.from({ length: symmetry }, (_, turn) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * turn) / symmetry));
    return Array.from({ length: points.length / 2 }, (_, s) =>
      constellation.nearest(
        points[2 * s] * cos - points[2 * s + 1] * sin,
        points[2 * s] * sin + points[2 * s + 1] * cos,
      ),
    );
  });
}

export interface ErrorRule {
  /** Floats in a symbol. */
  readonly floats: number;
  symbolAt(values: Float32Array, at: number): number;
  errorsBetween(a: number, b: number): number;
}

export function bitRule(bitsPerSymbol: number): ErrorRule {
  const symbolAt = (bits: Float32Array, at: number) => {
    let symbol = 0;
    for (let i = 0; i < bitsPerSymbol; i++) symbol = 2 * symbol + (bits[at + i] > 0.5 ? 1 : 0);
    return symbol;
  };
  return { floats: bitsPerSymbol, symbolAt, errorsBetween: bitsBetween };
}

export const symbolRule = (constellation: Constellation): ErrorRule => ({
  floats: 2,
  symbolAt: (values, at) => constellation.nearest(values[at], values[at + 1]),
  errorsBetween: (a, b) => (a === b ? 0 : 1),
});

/** Keeps the lag and rotation that suit its first frame best, so that a later slip counts as errors. */
export class ErrorCounter implements Comparer {
  errors = 0;
  symbols = 0;
  match?: { readonly lag: number; readonly rotation?: readonly number[] };

  constructor(
    private readonly rule: ErrorRule,
    /** In symbols. */
    private readonly margin: number,
    private readonly rotations: readonly (readonly number[] | undefined)[] = [undefined],
  ) {}

  add(x: Float32Array, reference: Float32Array): void {
    const { rule, margin } = this;
    const [seen, sent] = [x, reference].map((values) =>
      new Uint8Array(Math.floor(values.length / rule.floats)).map((_, n) => rule.symbolAt(values, n * rule.floats)),
    );
    const errorsAt = ({ lag, rotation }: NonNullable<ErrorCounter['match']>) => {
      let errors = 0;
      for (let n = 0; n < seen.length; n++) {
        const symbol = sent[n + margin - lag];
        errors += rule.errorsBetween(seen[n], rotation ? rotation[symbol] : symbol);
      }
      return errors;
    };
    if (!this.match) {
      const matches = lagsWithin(margin).flatMap((lag) => this.rotations.map((rotation) => ({ lag, rotation })));
      this.match = matches[positionOfLargest(matches.map((match) => -errorsAt(match)))];
    }
    this.errors += errorsAt(this.match);
    this.symbols += seen.length;
  }
}
