import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { faultOf, folderWith, load, nodesOf, parse } from './support.js';

const feedsOf = (node) =>
  Object.entries(node.inputs).map(([port, feeds]) => `${port}: ${feeds.map((f) => `${f.node.name}.${f.port}`)}`);

function wired(types, chains) {
  const blocks = Object.entries(types).map(([name, type]) => `${name}: { type: ${type} }`);
  return nodesOf(parse(`blocks: { ${blocks.join(', ')} }\nconnections: [${chains}]`));
}

describe('connections', () => {
  const two = { a: 'source', b: 'source', z: 'null_sink' };

  test('a block with no port takes its first free input', () => {
    expect(feedsOf(wired({ ...two, p: 'pair' }, 'a -> p -> z, b -> p').p)).toEqual(['left: a.out', 'right: b.out']);
  });

  test('an input that a later chain names is not free', () => {
    const { p } = wired({ ...two, p: 'pair' }, 'a -> p, b -> p.left -> z');
    expect(feedsOf(p)).toEqual(['left: b.out', 'right: a.out']);
  });

  test('a repeated link is one link, unless there is room for another', () => {
    const types = { a: 'source', y: 'null_sink', z: 'null_sink' };
    const chains = 'a -> f -> y, a -> f -> z';
    expect(feedsOf(wired({ ...types, f: 'sum' }, chains).f)).toEqual(['in: a.out']);
    expect(feedsOf(wired({ ...types, f: 'add' }, chains).f)).toEqual(['in: a.out,a.out']);
    expect(feedsOf(wired({ ...types, f: 'pair' }, chains).f)).toEqual(['left: a.out', 'right: a.out']);
  });

  test('a port of many streams keeps the order written', () => {
    expect(feedsOf(wired({ ...two, f: 'add' }, 'b -> f, a -> f.in -> z').f)).toEqual(['in: b.out,a.out']);
  });

  test('an output can be picked in mid-chain, and the others left open', () => {
    const nodes = wired({ z: 'null_sink', 'band-1': 'split', año: 'source' }, 'año->band-1.high->z');
    expect(Object.keys(nodes)).toEqual(['año', 'band-1', 'z']);
    expect(feedsOf(nodes.z)).toEqual(['in: band-1.high']);
  });

  test('in -> out is a flowgraph, and needs its input', () => {
    const through = parse('inputs: [in]\noutputs: [out]\nconnections: [in -> out]');
    const stream = { node: {}, port: 'out' };
    expect(through.instantiate({ in: stream })).toEqual({
      nodes: [],
      outputs: { out: stream },
      checks: [],
      streams: new Map([['in', stream]]),
    });
    expect(faultOf(() => through.instantiate({})).message).toBe('nothing feeds the input "in"');
  });
});

describe('values', () => {
  const tone = (frequency) => `variables: { f: 1, step: 5k }
outputs: [out]
blocks: { t: { type: tone_source, sample_rate: 1, frequency: ${frequency} } }
connections: [t -> out]`;
  const frequency = (written, set?) => nodesOf(parse(tone(written), set)).t.params.frequency.join(' ');

  test.each([
    ['12345678901234567891', '12345678901234567891'],
    ['0.10000000000000000001', '10000000000000000001/100000000000000000000'],
    ['1e6', '1000000'],
    ['1_000_000', '1000000'],
    ['010', '10'],
    ['0x10', '16'],
    ['[-1..1, $step / 3]', '-1 0 1 5000/3'],
  ])('%s is exact', (written, value) => expect(frequency(written)).toBe(value));

  test.each([
    ['2 kHz', '2000'],
    ['1,2,-3k', '1 2 -3000'],
    ['[1, 2k]', '1 2000'],
    ['[1, 2] * $step', '5000 10000'],
    [[4, 5], '4 5'],
  ])('--set f=%s', (f, value) => expect(frequency('$f', { f, other: 'ignored' })).toBe(value));

  test('--set takes a mapping, and says which setting is broken', () => {
    const text = `variables: { taps: [1] }
blocks: { a: { type: source }, f: { type: fir, taps: $taps }, z: { type: null_sink } }
connections: [a -> f -> z]`;
    const error = faultOf(() => parse(text, { taps: '{design: rrc, symbol_rate: 1k, rolloff: 2}' }));
    expect(error.message).toMatch(/rolloff: 2 is past the limit of 1/);
    expect(faultOf(() => parse(text, { taps: '{design: rrc' })).message).toBe('taps: a "}" is missing');
  });

  test('no-break spaces from a web page, and a version written as 1.0, are accepted', () => {
    const text = 'version: 1.0\ninputs: [in]\noutputs: [out]\nconnections:\n  - in -> out';
    expect(parse(text.replaceAll(' ', '\u00a0')).outputs).toEqual(['out']);
  });

  test('anchors and merges work, and a key of its own wins', () => {
    const { b } = nodesOf(
      parse(`blocks:
  a: &tone { type: tone_source, frequency: 1, sample_rate: 8 }
  b: { frequency: 2, <<: *tone }
  both: { type: add }
  z: { type: null_sink }
connections: [a -> both, b -> both -> z]`),
    );
    expect(`${b.params.frequency} ${b.params.sampleRate}`).toBe('2 8');
    expect(b.locate(['sampleRate'])).toMatchObject({ line: 2, column: 60 });
  });
});

describe('nesting', () => {
  const inner = `variables: { file: own.cf32, shift: , twice: 2 * $shift }
outputs: [out]
blocks:
  read: { type: source, path: $file }
  tune: { type: mixer, frequency: $twice }
connections: [read -> tune -> out]`;
  const outer = (parameters) => `variables: { shift: 5, folder: data }
blocks:
  rx: { type: parts/inner.yaml, ${parameters} }
  z: { type: null_sink }
connections: [rx -> z]`;
  const topFile = (parameters) =>
    join(folderWith({ 'top.yaml': outer(parameters), 'parts/inner.yaml': inner }), 'top.yaml');

  test("parameters are read in the parent's scope, and each instance is new", () => {
    const file = topFile('shift: $shift + 1');
    const flowgraph = load(file);
    const { nodes } = flowgraph.instantiate({}, 'A/');
    expect(nodes.map(({ name }) => name)).toEqual(['A/rx/read', 'A/rx/tune', 'A/z']);
    expect(String(nodes[1].params.frequency)).toBe('12');
    expect(flowgraph.instantiate({}).nodes[0]).not.toBe(nodes[0]);
    expect(flowgraph.files).toEqual([file, join(file, '../parts/inner.yaml')]);
  });

  test('a path starts from where it was written', () => {
    const pathOf = (file, set?) => nodesOf(load(file, set))['rx/read'].params.path;
    const [own, given] = [topFile('shift: 1'), topFile('shift: 1, file: $folder/x.cf32')];
    expect(pathOf(own)).toBe(join(own, '../parts/own.cf32'));
    expect(pathOf(given)).toBe(join(given, '../data/x.cf32'));
    expect(pathOf(given, { folder: 'here' })).toBe(join('here', 'x.cf32'));
  });

  test('default_input is relative to the file', () => {
    const text = 'inputs: [in]\noutputs: [out]\ndefault_input: a.cu8\nconnections: [in -> out]';
    const folder = folderWith({ 'f.yaml': text });
    expect(load(join(folder, 'f.yaml')).defaultInput).toBe(join(folder, 'a.cu8'));
  });

  test.each([
    ['', /"rx": the parameter "shift" is missing/, 'top.yaml:3:3'],
    ['shfit: 1', /unknown parameter "shfit"/, 'top.yaml:3:33'],
    ['shift: $twice', /unknown variable "\$twice"/, 'top.yaml:3:40'],
    ['shift: 3 dB', /"rx\/tune": frequency: .*\$shift is "3 dB", from \S*top.yaml:3:40/s, 'inner.yaml:5:35'],
  ])('the parameters "%s" are refused', (parameters, words, place) => {
    const { message, hint, location } = faultOf(() => load(topFile(parameters)));
    expect(`${message}\n${hint}`).toMatch(words);
    expect(`${location.file}:${location.line}:${location.column}`.slice(-place.length)).toBe(place);
  });

  test('a file that includes itself is refused, under any name', () => {
    const using = (file) => `blocks: { x: { type: ${file} } }`;
    const folder = folderWith({ 'a.yaml': using('b.yaml'), 'b.yaml': using('link.yaml') });
    symlinkSync('a.yaml', join(folder, 'link.yaml'));
    const { message, location } = faultOf(() => load(join(folder, 'a.yaml')));
    expect(message).toMatch(/includes itself: \S*a.yaml -> \S*b.yaml -> \S*link.yaml/);
    expect(location).toMatchObject({ file: join(folder, 'b.yaml'), line: 1, column: 22 });
  });
});
