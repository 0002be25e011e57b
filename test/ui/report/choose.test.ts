import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planGraph } from '../../../core/plan/plan.js';
import { diagramOf } from '../../../ui/report/sections/diagram.js';
import { sweptEdge, symbolEdges } from '../../../ui/report/watch/choose.js';
import { folderWith, load } from '../../core/flowgraph/support.js';

const SIGNAL = `outputs: [out]
blocks:
  wave: { type: tone_source, frequency: 0, sample_rate: 48k }
  tune: { type: mixer, frequency: 1k }
connections: [wave -> tune -> out]
`;
const OUTER = 'blocks: { input: { type: ./signal.yaml }, level: { type: power } }\nconnections: [input -> level]\n';

const shipped = (name) => planGraph(load(`flowgraphs/experiments/${name}.yaml`).instantiate({}).nodes);

test('only its role makes a nested flowgraph the test signal, and not the name "input"', () => {
  const flowgraph = load(join(folderWith({ 'signal.yaml': SIGNAL, 'outer.yaml': OUTER }), 'outer.yaml'));
  const drawn = (role?) => {
    const plan = planGraph(flowgraph.instantiate({}, '', role).nodes);
    return diagramOf(plan.blocks, plan).nodes.map(({ name }) => name);
  };
  expect(drawn()).toEqual(['input/wave', 'input/tune', 'level']);
  expect(drawn('stimulus')).toEqual([]);
});

test('a sweep is followed through the offset before the bank', () => {
  const { edge, sweep } = sweptEdge(shipped('ten-channel'));
  expect([edge.from.name, sweep]).toEqual(['bank', { from: -550e3, to: 450e3, duration: 0.1 }]);
});

test('symbols are found before and after their sampler', () => {
  const found = symbolEdges(shipped('link50')).map(({ edge, symbolRate }) => [edge.from.name, symbolRate.toNumber()]);
  expect(Object.fromEntries(found)).toEqual({ receive: 128e3, 'sample/pick': 128e3 });
});
