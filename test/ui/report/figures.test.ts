import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Chunk } from '../../../core/stream/chunk.js';
import { Rational } from '../../../core/stream/rational.js';
import { Samples } from '../../../core/stream/samples.js';
import { StreamSpec } from '../../../core/stream/spec.js';
import { pathResponse } from '../../../ui/report/sections/paths.js';
import { responsePlots } from '../../../ui/report/sections/response.js';
import { symbolSection } from '../../../ui/report/sections/symbols.js';
import { StreamWatch } from '../../../ui/report/watch/stream-watch.js';
import { SymbolWatch } from '../../../ui/report/watch/symbol-watch.js';

const SPEC = new StreamSpec({ type: 'complex', rate: 1000 });

function fed(watch, spec, length, valueAt, chunk = 1000) {
  const data = Float32Array.from({ length: 2 * length }, (_, i) => valueAt(i >> 1)[i & 1]);
  const whole = new Chunk(spec, 0, new Samples(data, spec.shape));
  for (let at = 0; at < length; at += chunk) watch.add(whole.slice(at, at + chunk));
  return watch;
}

const tone = (n) => [0.5 * Math.cos((Math.PI * n) / 4), 0.5 * Math.sin((Math.PI * n) / 4)];

test('a tone reads its level at its frequency, for any length and chunks, in a bounded number of rows', () => {
  const sizes = [fc.integer({ min: 32, max: 150_000 }), fc.integer({ min: 5, max: 9000 })];
  const property = fc.property(...sizes, (length, chunk) => {
    const watch = fed(new StreamWatch(SPEC, 32), SPEC, length, tone, chunk);
    expect(watch.meanSpectra([0])[0].at(4)).toBeCloseTo(0.25, 6);
    expect(watch.powers.mean()[0]).toBeCloseTo(0.25, 6);
    expect(Math.max(watch.powers.means().length, watch.spectra.means().length)).toBeLessThanOrEqual(256);
  });
  fc.assert(property, { seed: 1, numRuns: 8 });
});

test('a short burst late in a long stream is the excerpt, and lies in its row of the powers', () => {
  const burst = (n) => (n >= 580_010 && n < 580_020 ? [1, 0] : [0, 0]);
  const watch = fed(new StreamWatch(SPEC, 32), SPEC, 600_000, burst);
  expect(watch.isThinned).toBe(true);
  expect(watch.excerpt(0).start).toBe(580_000);
  const rows = watch.powers.means().map(([power]) => power * watch.powers.span);
  expect(rows[Math.floor(580_010 / watch.powers.span)]).toBeCloseTo(10);
});

test("a constellation is sampled where the stream's delay puts the symbols", () => {
  const spec = SPEC.delayedBy(Rational.of(7, 4));
  // Alternating symbols at 2.5 samples each.
  const wave = (n) => [Math.cos((Math.PI * (n - 1.75)) / 2.5), 0];
  const watch = fed(new SymbolWatch(spec, Rational.of(400)), spec, 5003, wave, 77);
  const [choice] = symbolSection(new Map([[{ spec, from: { name: 'x', outputEdges: [] } }, watch]])).items;
  const { points } = choice.options[0].figures.find(({ kind }) => kind === 'constellation');
  expect(points.length).toBeGreaterThan(700);
  for (let i = 0; i < points.length; i += 2) expect(Math.abs(points[i])).toBeCloseTo(1, 2);
});

test('a path that is a pure delay has that group delay and a straight phase', () => {
  const taps = new Float64Array(600);
  taps[2 + 3 * 150] = 1;
  const { phases, delays } = pathResponse(taps, 3, 2);
  for (const delay of delays) expect(delay).toBeCloseTo(150, 4);
  for (const [i, phase] of phases.entries()) expect(phase).toBeCloseTo(-150 * (i / (phases.length - 1) - 0.5), 4);
});

test('a mean of M samples and its aliases at 1/M of the rate sum to 1', () => {
  const plots = responsePlots({ taps: new Float64Array(4).fill(0.25), rate: 400, bands: [], lowRate: 100 });
  const { at, series } = plots.find(({ title }) => title.startsWith('Folded'));
  const [wanted, , aliases] = series.map(({ y }) => y.map((level) => 10 ** (level / 10)));
  for (let i = 1; i < wanted.length; i++) {
    const angle = (Math.PI * i * at.step) / 400;
    expect(wanted[i]).toBeCloseTo((Math.sin(4 * angle) / (4 * Math.sin(angle))) ** 2, 4);
    expect(wanted[i] + aliases[i]).toBeCloseTo(1, 4);
  }
});
