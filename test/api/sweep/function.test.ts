import { expect, test } from 'vitest';
import { memoryHost, mergeShards, parseFlowgraph, sweepFlowgraph } from '../../../index.js';
import { study, TONE } from '../../support/sweeps.js';

const levels = ({ rows }) => rows.map(({ results }) => results.level?.total);
const decibels = (...amplitudes) => amplitudes.map((amplitude) => expect.closeTo(20 * Math.log10(amplitude), 3));

function inMemory() {
  const host = memoryHost();
  for (const [name, text] of Object.entries({ 'tone.yaml': TONE, 'one.txt': '1', 'half.txt': '0.5' }))
    host.writeFile(name, text);
  return host;
}

test('worker processes and this thread give the same rows', async () => {
  const vary = { amplitude: '1..2', note: ['a', 'b'] };
  const here = await sweepFlowgraph('tone.yaml', { vary, host: inMemory() });
  expect(levels(here)).toEqual(decibels(1, 1, 2, 2));
  expect(here.rows[1].variables).toEqual({ amplitude: 1, note: 'b' });
  expect(await sweepFlowgraph(study().at('tone.yaml'), { vary, jobs: 2 })).toEqual(here);
});

test('a flowgraph that is in no file can be swept', async () => {
  const flowgraph = parseFlowgraph(TONE.replace('{ file: $taps }', '[0.5]'));
  expect(levels(await sweepFlowgraph(flowgraph, { vary: { amplitude: [2, 4] } }))).toEqual(decibels(1, 2));
});

test('kept points are used again until a file that they read changes', async () => {
  const host = inMemory();
  const totals = [];
  const options = {
    vary: { taps: ['one.txt', 'half.txt'] },
    out: 'out',
    host,
    onProgress: ({ total }) => totals.push(total),
  };
  await sweepFlowgraph('tone.yaml', options);
  host.writeFile('half.txt', '0.1');
  expect(levels(await sweepFlowgraph('tone.yaml', options))).toEqual(decibels(1, 0.1));
  expect(totals).toEqual([2, 2, 1]);
});

test('shards merge to the rows of one sweep, a failed one included', async () => {
  const host = inMemory();
  const options = { vary: { amplitude: [1, 'loud', 3] }, host };
  for (const index of [1, 0]) await sweepFlowgraph('tone.yaml', { ...options, out: 'out', shard: { index, count: 2 } });
  const merged = await mergeShards('out', { host });
  expect(merged.rows.map(({ ok }) => ok)).toEqual([true, false, true]);
  expect(merged).toEqual(await sweepFlowgraph('tone.yaml', options));
});

test('an aborted sweep gives the rows that it has', async () => {
  const abort = new AbortController();
  const options = {
    vary: { amplitude: '1..5' },
    host: inMemory(),
    signal: abort.signal,
    onProgress: () => abort.abort(),
  };
  expect(await sweepFlowgraph('tone.yaml', options)).toMatchObject({
    status: 'interrupted',
    ok: false,
    rows: [{ ok: true }],
  });
});

test.each([
  [{ vary: { amplitude: [1] }, job: 2 }, 'job'],
  [{ vary: {} }, 'needs'],
  [{ vary: { amplitude: [1] }, shard: { index: 2, count: 2 } }, 'I from 0 to N − 1'],
])('%j is refused', async (options, message) => {
  await expect(sweepFlowgraph('tone.yaml', { ...options, host: inMemory() })).rejects.toThrow(message);
});
