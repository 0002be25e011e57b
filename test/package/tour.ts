// One program that uses the API alone, for an installed package in Node and for a page.
import { expect } from 'vitest';

export const TOUR = `
import { compareFlowgraphs, designFilter, loadFlowgraph, runFlowgraph } from 'phasebank';

const run = await runFlowgraph(await loadFlowgraph('experiments/reconstruction.yaml'));
const receivers = ['receivers/mixer-bank.yaml', 'receivers/polyphase.yaml'];
const comparison = await compareFlowgraphs(receivers, { variables: { symbols: 50 } });
const filter = await designFilter({ design: 'remez', sampleRate: '48k', passband: '4k', stopband: '6k' });
export default { run, comparison, filter };`;

export function expectTour({ run, comparison, filter }) {
  expect(run.ok).toBe(true);
  expect(run.expectations.length).toBeGreaterThan(0);

  expect(comparison.equivalent).toBe(true);
  expect(comparison.worstErrorDb).toBeLessThan(-100);
  // K·(4 + 2L/D) and (2L + 2M·log2 M)/D
  const counts = [50 * (4 + 1024 / 48), (1024 + 128 * 6) / 48];
  expect(comparison.candidates.map(({ opsPerInput }) => opsPerInput)).toEqual(counts.map((n) => expect.closeTo(n)));

  const gainAt = (cycles) => filter.taps.reduce((sum, tap, n) => sum + tap * Math.cos(2 * Math.PI * cycles * n), 0);
  expect(gainAt(0)).toBeCloseTo(1, 2);
  expect(Math.abs(gainAt(0.5))).toBeLessThan(1e-3);
  expect(filter.attenuationDb).toBeGreaterThanOrEqual(60);
}
