import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Document } from '../../../core/flowgraph/document.js';
import { FlowgraphEditor } from '../../../core/flowgraph/edit/editor.js';
import { TemplateReader } from '../../../core/flowgraph/template.js';
import { FaultLog } from '../../../core/plan/fault-log.js';
import { defaultHost } from '../../../core/platform/default.js';
import { catalogue, faultOf } from './support.js';

const editing = (text, path?) => new FlowgraphEditor(text, { catalogue, path });
const dataOf = (text) => new Document('edited', text).data;
const commentsOf = (text) => text.match(/(?<=^|\s)#.*/g) ?? [];

/** Each link as [from, to] with the ports that the wiring chose, and the faults of reading. */
function wired(text, path = 'edited') {
  const log = new FaultLog();
  const { entries, wiring } = new TemplateReader(catalogue, defaultHost(), log).read(path, text);
  const links = entries.flatMap((entry) =>
    [...wiring.feedsOf(entry)].flatMap(([port, feeds]) =>
      feeds.map(({ from, output }) => [`${from.name}.${output}`, `${entry.name}.${port}`]),
    ),
  );
  return { links: links.sort(), faults: log.faults.map(({ message }) => message) };
}

const SHIPPED = readdirSync('flowgraphs', { recursive: true })
  .filter((name) => name.endsWith('.yaml'))
  .map((name) => `flowgraphs/${name}`);

/** Calls `check` with each shipped flowgraph, and a way to pick from a list at random. */
function forShipped(check) {
  const property = fc.property(fc.nat(), fc.boolean(), (choice, windows) => {
    const pick = (list) => list[choice % list.length];
    for (const path of SHIPPED) {
      const text = readFileSync(path, 'utf8');
      check({ text: windows ? `\uFEFF${text.replaceAll('\n', '\r\n')}` : text, path, pick, ...dataOf(text) });
    }
  });
  fc.assert(property, { seed: 3, numRuns: 2 });
}

test('setting what is there changes no byte, and a new value changes only itself', () => {
  forShipped(({ text: shipped, blocks, pick }) => {
    const text = dataOf(shipped).variables ? shipped : editing(shipped).setVariable('only', 1).text;
    const { variables } = dataOf(text);
    const [name, block] = pick(Object.entries(blocks));
    const [key, value] = pick(Object.entries(block));
    const [variable, held] = pick(Object.entries(variables));
    expect(editing(text).setParameter(name, key, value).setVariable(variable, held).text).toBe(text);
    const edited = editing(text).setParameter(name, key, 'a, b: #c').setVariable(variable, [1, '2 kHz']).text;
    expect(dataOf(edited)).toEqual({
      ...dataOf(text),
      variables: { ...variables, [variable]: [1, '2 kHz'] },
      blocks: { ...blocks, [name]: { ...block, [key]: 'a, b: #c' } },
    });
    expect(commentsOf(edited.replace('#c', ''))).toEqual(commentsOf(text));
  });
});

test('adding and then removing gives the same bytes', () => {
  forShipped(({ text, path, blocks, pick }) => {
    const name = pick(Object.keys(blocks));
    const editor = editing(text, path)
      .setVariable('extra', 1)
      .setParameter(name, 'extra_key', { a: [1] });
    editor.addBlock({ name: 'extra', type: 'null_sink' }).connect(name, 'extra');
    expect(dataOf(editor.text)).toMatchObject({ blocks: { [name]: { extra_key: { a: [1] } }, extra: {} } });
    editor.removeBlock('extra').setParameter(name, 'extra_key', undefined).setVariable('extra', undefined);
    expect(editor.text).toBe(text);
  });
});

test('a renamed block keeps its links and checks, and renaming it back gives the same bytes', () => {
  forShipped(({ text, path, blocks, pick }) => {
    const name = pick(Object.keys(blocks));
    const editor = editing(text, path).renameBlock(name, 'other-name');
    const { links, faults } = wired(editor.text.replaceAll('other-name', name), path);
    expect({ links, faults, now: wired(editor.text, path).faults }).toEqual({ ...wired(text, path), now: [] });
    expect(String(dataOf(editor.text).expect)).not.toMatch(new RegExp(`(^|[ ,(])${name}[./][a-z]`));
    expect(editor.renameBlock('other-name', name).text).toBe(text);
  });
});

test('cutting a link or removing a block leaves every other link as it was', () => {
  forShipped(({ text, path, blocks, pick }) => {
    const { links } = wired(text, path);
    const [link, name] = [pick(links), pick(Object.keys(blocks))];
    const editor = editing(text, path).disconnect(...link);
    expect(wired(editor.text, path).links).toEqual(links.filter((other) => other !== link));
    expect(wired(editor.connect(...link).text, path)).toEqual({ links, faults: [] });
    const left = links.filter((ends) => !ends.some((end) => end.startsWith(`${name}.`)));
    expect(wired(editing(text, path).removeBlock(name).text, path).links).toEqual(left);
  });
});

test('a cut keeps the ports of the links that stay', () => {
  const blocks = 'blocks: { a: { type: source }, s: { type: split }, p: { type: pair }, z: { type: null_sink } }\n';
  const text = `${blocks}connections:\n  - a -> s.high -> p -> z # main\n  - s.low -> p\n`;
  expect(editing(text).disconnect('s.high', 'p.left').text).toBe(
    `${blocks}connections:\n  - a -> s # main\n  - p -> z\n  - s.low -> p.right\n`,
  );
});

test('a flowgraph is built up from its first line', () => {
  const editor = editing('version: 1 # new\n').addBlock({ name: 'a', type: 'source', comment: 'First.' });
  editor.addBlock({ name: 'z', type: 'null_sink' }).connect('a', 'z').setVariable('rate', null);
  expect(editor.text).toBe(
    'version: 1 # new\n\nvariables:\n  rate:\n\nblocks:\n  # First.\n  a: { type: source }\n  z: { type: null_sink }\n' +
      '\nconnections:\n  - a -> z\n',
  );
});

test.each([
  [(editor) => editor.setParameter('a', 'gain', 3), /cannot change blocks.a.gain alone/],
  [(editor) => editor.setParameter('c', 'gain', 3), /unknown block "c"/],
  [(editor) => editor.renameBlock('a', 'b'), /"b" is taken/],
  [(editor) => editor.addBlock({ name: 'a b', type: 'sum' }), /cannot be the name/],
  [(editor) => editor.connect('a', 'b\nx: 1'), /cannot read/],
])('an edit that is refused changes nothing: %#', (edit, words) => {
  const text = 'blocks:\n  a: &same { type: gain, gain: 2 }\n  b: *same\n';
  const editor = editing(text);
  expect(faultOf(() => edit(editor)).message).toMatch(words);
  expect(editor.text).toBe(text);
});
