import { findEdges } from '../../core/dsp/rates/edges.js';
import type { Filter, PlanContext } from '../../core/graph/declaration.js';
import type { Rational } from '../../core/stream/rational.js';
import { formatHertz, formatRate } from '../../core/values/words.js';

/** Edges are rounded, and a rate of exactly their sum is the usual choice. */
const ROUNDING = 1e-9;
/** How near half the output rate a matched filter is 3 dB down. */
const MATCHED_WITHIN = 0.02;

/** At a rate R the stop edge lands on R − stop, so the pass band stays clean only if R ≥ pass + stop. */
export function warnOfFolding(filter: Filter, outputRate: Rational, { warn }: PlanContext): void {
  if (outputRate.compare(filter.rate) >= 0) return;
  const rate = outputRate.toNumber();
  const edges = filter.mask ?? measuredEdges(filter, rate);
  if (!edges || edges.passband + edges.stopband <= rate * (1 + ROUNDING)) return;
  const { passband, stopband } = edges;
  const [about, digits] = filter.mask ? ['', 6] : ['about ', 3];
  const band = `${about}${formatHertz(passband, digits)} to ${formatHertz(stopband, digits)}`;
  const narrower =
    rate > 2 * passband ? `a stop band from ${formatHertz(rate - passband, digits)}` : 'a narrower filter';
  warn(
    `at ${formatRate(outputRate)} the filter's transition band, ${band}, folds onto its pass band; ` +
      `try a rate of ${formatRate(passband + stopband, digits)} or more, or ${narrower}`,
  );
}

function measuredEdges({ taps, rate }: Filter, outputRate: number) {
  const edges = findEdges(taps);
  const hertz = rate.toNumber();
  // A matched filter that is sampled once a symbol is meant to fold.
  if (!edges || Math.abs((2 * edges.halfPower * hertz) / outputRate - 1) < MATCHED_WITHIN) return undefined;
  return { passband: edges.passband * hertz, stopband: edges.stopband * hertz };
}
