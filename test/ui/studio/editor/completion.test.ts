import { expect, test } from 'vitest';
import { listBlocks } from '../../../../api/blocks.js';
import { builtIn } from '../../../../blocks/index.js';
import { memoryHost } from '../../../../host/browser/index.js';
import { graphOf } from '../../../../ui/studio/engine/graph.js';
import { completionsAt } from '../../../../ui/studio/page/editor/yaml/completion.js';

const HEAD = 'variables: { rate: 8k }\nblocks:\n  meter: { type: evm } # a { b\n';
const [manuals, graph] = [listBlocks(), graphOf('a.yaml', HEAD, builtIn, memoryHost())];
const offered = (typed) => completionsAt(HEAD + typed, true, manuals, graph)?.options.map(({ label }) => label);

test.for([
  ['conn', 'connections', 'blocks'],
  ['  a: { type: mi', 'mixer', 'frequency'],
  ['  a: { type: mixer, frequency: [1, 2], ', 'direction', 'frequency'],
  ['  a:\n    type: mixer\n\n    # why\n    fr', 'frequency', 'type'],
  ['  a:\n    type: mixer\n    direction: ', 'up', 'frequency'],
  ['  a: { type: fir, taps: { design: k', 'kaiser', 'passband'],
  ['  a:\n    type: fir\n    taps:\n      design: kaiser\n      p', 'passband', 'file'],
  ['  a: { type: fir, taps: { ', 'file', 'passband'],
  ['  a: { type: fir, taps: { file: a.txt }, d', 'decimation', 'design'],
  ['  a: { type: mixer, frequency: 2 * $r', 'rate', 'direction'],
  ['connections:\n  - a -> m', 'meter', 'mixer'],
  ['connections:\n- a -> meter.', 'reference', 'meter'],
  ['watch:\n  meter: [sp', 'spectrum', 'meter'],
])('after %j it offers %s and not %s', ([typed, wanted, unwanted]) => {
  expect(offered(typed)).toContain(wanted);
  expect(offered(typed)).not.toContain(unwanted);
});

test('it offers nothing in a comment', () => {
  expect(offered('  # mi')).toBeUndefined();
});
