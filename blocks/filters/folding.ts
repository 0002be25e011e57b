import type { Filter, PlanContext } from '../../core/block/declaration.js';
import { findEdges } from '../../core/dsp/rates/edges.js';
import type { Rational } from '../../core/stream/rational.js';
import { formatHertz, formatRate } from '../../core/values/words.js';

/** Edges are rounded, and a rate of exactly their sum is the usual choice. */
const ROUNDING = 1e-9;
/** How near half the low rate a matched filter is 3 dB down. */
const MATCHED_WITHIN = 0.02;

/** For a filter after which the rate drops to `outputRate`. */
export function warnOfFolding(filter: Filter, outputRate: Rational, { warn }: PlanContext): void {
  const overlap = overlapAt(outputRate, filter);
  if (!overlap) return;
  warn(`at ${formatRate(outputRate)} ${overlap.band}, folds onto its pass band; try a rate of ${overlap.cure}`);
}

/** For a filter before which the rate rises from `inputRate`. */
export function warnOfImages(filter: Filter, inputRate: Rational, { warn }: PlanContext): void {
  const overlap = overlapAt(inputRate, filter);
  if (!overlap) return;
  warn(
    `from ${formatRate(inputRate)} an image of the pass band folds into ${overlap.band}, and is not stopped; ` +
      `try an input rate of ${overlap.cure}`,
  );
}

/** For a filter between two rates, of which the lower decides. */
export function warnOfRateChange(filter: Filter, from: Rational, to: Rational, context: PlanContext): void {
  if (to.compare(from) < 0) warnOfFolding(filter, to, context);
  else warnOfImages(filter, from, context);
}

/** A low rate R mirrors the spectrum about R/2, so the pass and transition bands stay apart only if R ≥ pass + stop. */
function overlapAt(lowRate: Rational, filter: Filter) {
  if (lowRate.compare(filter.rate) >= 0) return undefined;
  const rate = lowRate.toNumber();
  const edges = filter.mask ?? measuredEdges(filter, rate);
  if (!edges || edges.passband + edges.stopband <= rate * (1 + ROUNDING)) return undefined;
  const { passband, stopband } = edges;
  const [about, digits] = filter.mask ? ['', 6] : ['about ', 3];
  const narrower =
    rate > 2 * passband ? `a stop band from ${formatHertz(rate - passband, digits)}` : 'a narrower filter';
  return {
    band: `the filter's transition band, ${about}${formatHertz(passband, digits)} to ${formatHertz(stopband, digits)}`,
    cure: `${formatRate(passband + stopband, digits)} or more, or ${narrower}`,
  };
}

function measuredEdges({ taps, rate }: Filter, lowRate: number) {
  const edges = findEdges(taps);
  const hertz = rate.toNumber();
  // A pulse or a matched filter at one sample a symbol is meant to fold.
  if (!edges || Math.abs((2 * edges.halfPower * hertz) / lowRate - 1) < MATCHED_WITHIN) return undefined;
  return { passband: edges.passband * hertz, stopband: edges.stopband * hertz };
}
