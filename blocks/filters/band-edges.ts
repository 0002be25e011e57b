// From the edges that a user writes, in Hz, to bands in cycles per sample.
import type { Band } from '../../core/design/specification.js';
import { PhasebankError } from '../../core/errors.js';
import { Rational } from '../../core/stream/rational.js';
import { formatHertz, formatRate, plural } from '../../core/values/words.js';

interface Edge {
  readonly parameter: 'passband' | 'stopband';
  readonly at: Rational;
}

const LAYOUT =
  'A low-pass has one edge of each kind, the stopband edge higher. A band-pass has passband: [b, c] and ' +
  'stopband: [a, d], with a < b < c < d.';

/** `passband` holds the pass bands in pairs; with an odd count the first starts at 0. Each inner edge has a stop edge. */
export function bandsFrom(passband: readonly Rational[], stopband: readonly Rational[], rate: Rational): Band[] {
  for (const at of passband) requireWithinHalf('passband', 'passband edge', at, rate);
  for (const at of stopband) requireWithinHalf('stopband', 'stopband edge', at, rate);
  const half = rate.over(2);
  const isEnd = (at: Rational) => at.compare(0) === 0 || at.compare(half) === 0;
  const passes = passband.length % 2 ? [Rational.ZERO, ...passband] : passband;
  requireRising(passes.map((at) => ({ parameter: 'passband', at })));
  const fromZero = isEnd(passes[0]);
  const toHalf = passband.length > 1 && isEnd(passes[passes.length - 1]);
  const inner = passes.slice(fromZero ? 1 : 0, toHalf ? -1 : undefined);
  // The stop bands may be written in full, with their ends at 0 and half the rate.
  const stops = stopband.length > inner.length ? stopband.filter((at) => !isEnd(at)) : stopband;
  if (stops.length !== inner.length || inner.length === 0) {
    const counts = `${plural(inner.length, 'edge')} between 0 and ${formatHertz(half)}, and stopband has ${stops.length}`;
    throw new PhasebankError(`passband has ${counts}`, { parameter: 'stopband', hint: LAYOUT });
  }
  const passesAt = (band: number) => (band % 2 === 0) === fromZero;
  const edges = inner.flatMap((at, i) => {
    const pair: Edge[] = [
      { parameter: 'passband', at },
      { parameter: 'stopband', at: stops[i] },
    ];
    return passesAt(i) ? pair : pair.reverse();
  });
  requireRising(edges);
  const cycles = [0, ...edges.map(({ at }) => at.over(rate).toNumber()), 0.5];
  return Array.from({ length: inner.length + 1 }, (_, band) => ({
    from: cycles[2 * band],
    to: cycles[2 * band + 1],
    pass: passesAt(band),
  }));
}

export function requireWithinHalf(parameter: string, name: string, frequency: Rational, rate: Rational): void {
  const half = rate.over(2);
  if (frequency.compare(half) <= 0) return;
  throw new PhasebankError(`the ${name}, ${formatHertz(frequency)}, is above half the sample rate`, {
    parameter,
    hint: `The filter runs at ${formatRate(rate)}, so its edges lie between 0 and ${formatHertz(half)}.`,
  });
}

function requireRising(edges: readonly Edge[]): void {
  const named = ({ parameter, at }: Edge) => `the ${parameter} edge, ${formatHertz(at)}`;
  for (const [i, edge] of edges.slice(1).entries()) {
    const before = edges[i];
    const order = edge.at.compare(before.at);
    if (order > 0) continue;
    const sameBand = edge.parameter === before.parameter;
    const message =
      sameBand && order === 0
        ? `${named(edge)}, leaves a band of zero width`
        : `${named(edge)}, is not above ${named(before)}`;
    const hint = sameBand ? LAYOUT : `A filter needs room to fall between the two.\n${LAYOUT}`;
    throw new PhasebankError(message, { parameter: edge.parameter, hint });
  }
}
