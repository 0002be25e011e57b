import { expect, test } from 'vitest';
import { Grid } from '../../../api/sweep/grid.js';
import { failedPoint } from '../../../api/sweep/point.js';
import { rowsOf, tableOf } from '../../../api/sweep/rows.js';
import { sweepReport } from '../../../ui/report/sweep-report.js';

function plotsOf(vary, resultsAt) {
  const grid = new Grid(vary);
  const points = grid.indices.map((index) => {
    const results = resultsAt(...grid.levelsAt(index).map(({ value }) => value));
    const point = failedPoint(grid.settingsAt(index), 'it broke');
    return [index, results ? { ...point, ok: true, error: undefined, results } : point];
  });
  return sweepReport(rowsOf(grid, new Map(points)), { flowgraph: 'a.yaml', vary }).sections[0].items;
}

test('an error rate comes first, on a log axis with its theory, and no errors is a gap', () => {
  const [plot] = plotsOf(['ebn0=4,0,2', 'constellation=qpsk,qam16'], (ebn0) => ({
    errors: { count: 4 - ebn0, rate: (4 - ebn0) / 100, compared: 100, theory: 1 / (1 + ebn0) },
  }));
  expect(plot).toMatchObject({ x: { label: 'Eb/N0', unit: 'dB' }, y: { log: true } });
  expect(plot.series).toHaveLength(4);
  expect(plot.series.slice(2)).toMatchObject([
    { name: 'constellation = qam16', x: [0, 2, 4], y: [0.04, 0.02, Number.NaN], colour: 1 },
    { name: 'theory, constellation = qam16', y: [1, 1 / 3, 1 / 5], colour: 1, style: 'dashed' },
  ]);
});

test('each numeric variable can be the x axis, and a failed point is a gap', () => {
  const [{ options }] = plotsOf(['paths=8,16', 'length=1..3'], (paths, length) =>
    length === 2 ? undefined : { leakage: { worst: -paths * length, level: [1, 2] } },
  );
  expect(options.map(({ name }) => name)).toEqual(['length', 'paths']);
  expect(options[0].figures).toMatchObject([{ series: [{ y: [-8, Number.NaN, -24] }, { name: 'paths = 16' }] }]);
});

test('words are places on the x axis', () => {
  const [plot] = plotsOf(['design=kaiser,remez'], (design) => ({ filter: { length: design.length } }));
  expect(plot.marks.map(({ label }) => label)).toEqual(['kaiser', 'remez']);
  expect(plot.series).toMatchObject([{ x: [1, 2], y: [6, 5] }]);
});

test('a list is plotted along its length, with a curve for each point that has it', () => {
  const plots = plotsOf(['gain=1..3'], (gain) => (gain === 2 ? undefined : { meter: { level: [gain, -gain] } }));
  expect(plots).toMatchObject([
    {
      series: [
        { name: 'gain=1', y: [1, -1] },
        { name: 'gain=3', y: [3, -3] },
      ],
    },
  ]);
});

test('a level just under zero has no sign', () => {
  const grid = new Grid(['gain=1']);
  const point = { ...failedPoint({}, ''), results: { meter: { level: -0.001 } }, units: { 'meter.level': 'dB' } };
  expect(tableOf(rowsOf(grid, new Map([[0, point]]))).cells[0][1]).toBe('0.00');
});
