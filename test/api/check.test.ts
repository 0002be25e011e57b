import { expect, test } from 'vitest';
import { checkFlowgraph, parseFlowgraph } from '../../index.js';

test('a faulty flowgraph gives the streams upstream of its faults, by their names in the file', async () => {
  const text = `inputs: [in]
blocks:
  half: { type: downsample, decimation: 2 }
  wrong: { type: downsample, decimation: 0 }
  end: { type: null_sink }
connections: [in -> half -> wrong -> end]`;
  const { ok, planned, faults, edges, streams } = await checkFlowgraph(parseFlowgraph(text), { sampleRate: 8000 });
  expect([ok, planned, faults.map(({ block }) => block)]).toEqual([false, false, ['wrong']]);
  expect(edges).toMatchObject([{ to: 'half', rate: 8000 }]);
  expect(streams).toMatchObject([
    { name: 'in', from: edges[0].from, rate: 8000 },
    { name: 'half', from: 'half', rate: 4000 },
  ]);
});
