import { describe, expect, it } from 'vitest';
import { hostOf } from '../../api/files.js';
import { checkFlowgraph, parseFlowgraph, sweepFlowgraph } from '../../index.js';

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const wrapping = (block, variables = '{}') =>
  `variables: ${variables}\ninputs: [in]\noutputs: [out]\nblocks: { it: ${block} }\nconnections: [in -> it -> out]`;
const files = [
  file('two.yaml', wrapping('{ type: fir, taps: [1, 1] }')),
  file('three.yaml', wrapping('{ type: fir, taps: [1, 2, 1] }')),
  file('any.yaml', wrapping('{ type: $form }', '{ form: ./two.yaml }')),
];
// The gain of N + 1 binomial taps is cos(πf/fs)^N.
const fall = (order, hertz) => -20 * order * Math.log10(Math.cos((Math.PI * hertz) / 8000));

describe('a variable that names a flowgraph', () => {
  it('lets a sweep vary the architecture, and judge each', async () => {
    const edges = { sampleRate: 8000, passband: 1000, stopband: 3000, attenuation: 10 };
    const { rows } = await sweepFlowgraph('any.yaml', {
      host: hostOf({}, files),
      vary: { form: ['two.yaml', 'three.yaml'] },
      ...edges,
    });
    expect(rows.map(({ ok }) => ok)).toEqual([false, true]);
    rows.forEach(({ results: { flowgraph } }, i) => {
      expect(flowgraph.operations).toBe(2 * (i + 2));
      expect(flowgraph.delay * 8000).toBeCloseTo((i + 1) / 2, 4);
      expect(flowgraph.ripple_db).toBeCloseTo(fall(i + 1, 1000), 4);
    });
  });

  it('may differ between two uses of one file', async () => {
    const text = `
      inputs: [in]
      outputs: [out]
      blocks: { a: { type: ./any.yaml }, b: { type: ./any.yaml, form: ./three.yaml } }
      connections: [in -> a -> b -> out]`;
    const { edges } = await checkFlowgraph(await parseFlowgraph(text), {
      files,
      sampleRate: 8000,
      warn() {},
    });
    expect(edges.at(-1).delay * 8000).toBeCloseTo(1.5, 9);
  });
});
