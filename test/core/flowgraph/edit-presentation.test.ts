import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FlowgraphEditor } from '../../../core/flowgraph/edit/editor.js';
import { plainText, withLineEndsOf } from '../../../core/flowgraph/edit/line-ends.js';
import { catalogue } from './support.js';

const editing = (text) => new FlowgraphEditor(text, { catalogue });
const TEXT = `version: 1
inputs: [in]

blocks:
  a: { type: gain }
  ab: { type: null_sink }

connections:
  - in -> a -> ab
`;

test('plots and positions follow a block, and their sections go with their last entries', () => {
  const editor = editing(TEXT)
    .setPositions({ a: [1, 2], ab: [0, 0] })
    .setPositions({ ab: [3, 4] })
    .setWatch('a.out', ['time']);
  expect(editor.renameBlock('a', 'c').text).toContain(
    'in -> c -> ab\n\nwatch:\n  c.out: [time]\n\nlayout:\n  c: [1, 2]\n  ab: [3, 4]\n',
  );
  expect(editing(editor.text).removeBlock('c').text).toMatch(/connections:\n\nlayout:\n {2}ab: \[3, 4\]\n$/);
  editor.renameBlock('c', 'a').setWatch('a.out', undefined).setPositions(undefined);
  expect(editor.text).toBe(TEXT);
});

test("a flowgraph's own ports are added, connected, renamed and removed", () => {
  const editor = editing(TEXT).removeBlock('ab').addPort('outputs', 'out').connect('a', 'out', true);
  expect(editor.renameBlock('in', 'antenna').text).toMatch(
    /inputs: \[antenna\]\noutputs: \[out\]\n.*antenna -> a -> out/s,
  );
  expect(editor.removeBlock('antenna').text).toMatch(/inputs: \[\]\n.*- a -> out/s);
  expect(() => editor.addPort('inputs', 'a')).toThrow('is taken');
});

test('a change to one line keeps the byte-order mark and every line end, however they are mixed', () => {
  const ends = fc.array(fc.constantFrom('\n', '\r\n', '\r'), { minLength: 1 });
  fc.assert(
    fc.property(ends, fc.nat(), fc.constantFrom('', '\ufeff'), (lineEnds, pick, mark) => {
      const text = mark + lineEnds.map((end, i) => `<${i}>${end}`).join('');
      const change = (each) => each.replace(`<${pick % lineEnds.length}>`, 'new');
      expect(withLineEndsOf(text, plainText(text))).toBe(text);
      expect(withLineEndsOf(text, change(plainText(text)))).toBe(change(text));
    }),
    { seed: 1 },
  );
});
