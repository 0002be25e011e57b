import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../core/limits.js';
import { formatCount } from '../../../core/values/words.js';
import { faultOf, folderWith, load, parse } from './support.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const PORTS = 'inputs: [in]\noutputs: [out]\n';
const THROUGH = `${PORTS}connections: [in -> out]\n`;
const refusal = (text) => faultOf(() => parse(text)).message;

function chain(types) {
  const blocks = types.map((type, i) => `  b${i}: { type: ${type} }\n`).join('');
  return `${PORTS}blocks:\n${blocks}connections:\n  - in -> ${types.map((_, i) => `b${i} -> `).join('')}out\n`;
}

/** Files that each use the next `uses` times. */
function tower(levels, uses) {
  const files = times(levels, (i) => [`${i}.yaml`, chain(times(uses, () => `${i + 1}.yaml`))]);
  return join(folderWith({ ...Object.fromEntries(files), [`${levels}.yaml`]: THROUGH }), '0.yaml');
}

test('aliases', () => {
  const using = (count) => `${THROUGH}variables: { a: &a 1, b: [${times(count, () => '*a')}] }`;
  expect(parse(using(LIMITS.yamlAliases)).variables).toEqual(['a', 'b']);
  expect(refusal(using(LIMITS.yamlAliases + 1))).toMatch(/aliases are used past the limit of 1,000/);
  const bomb = times(30, (i) => `  a${i + 1}: &a${i + 1} [${times(9, () => `*a${i}`)}]\n`).join('');
  expect(refusal(`variables:\n  a0: &a0 x\n${bomb}`)).toMatch(/aliases are used past the limit/);
});

test('values, with those that aliases stand for', () => {
  const text = `variables: { a: &a [${times(5000, () => 1)}], b: [${times(999, () => '*a')}] }`;
  expect(refusal(text)).toMatch(/past the limit of 4,194,304 values/);
});

test('depth of YAML', () => {
  const nested = (depth) => `${THROUGH}variables: { a: ${'['.repeat(depth - 2)}1${']'.repeat(depth - 2)} }`;
  expect(parse(nested(LIMITS.yamlDepth)).variables).toEqual(['a']);
  for (const text of [nested(LIMITS.yamlDepth + 1), nested(1e5), '- '.repeat(1e5), '{a: '.repeat(1e5)]) {
    expect(refusal(text)).toMatch(/nested past the limit of 64/);
  }
});

test('tokens', () => {
  expect(refusal(`a: [${'1,'.repeat(LIMITS.yamlTokens)}]`)).toMatch(/past the limit of 500,000 keys, values and signs/);
});

test('size of a file', () => {
  const text = THROUGH + '#'.repeat(LIMITS.flowgraphBytes);
  expect(refusal(text)).toMatch(/past the limit/);
  expect(faultOf(() => load(join(folderWith({ 'big.yaml': text }), 'big.yaml'))).message).toMatch(/past the limit/);
});

test('nesting', () => {
  expect(load(tower(LIMITS.nesting, 1)).files).toHaveLength(LIMITS.nesting + 1);
  expect(faultOf(() => load(tower(LIMITS.nesting + 1, 1))).message).toMatch(/nested past the limit of 32/);
});

test('blocks, in files that multiply', () => {
  expect(faultOf(() => load(tower(30, 10))).message).toMatch(/past the limit of 10,000 blocks/);
});

test('blocks in a chain', () => {
  expect(parse(chain(times(LIMITS.depth, () => 'sum'))).outputs).toEqual(['out']);
  for (const length of [LIMITS.depth + 1, 5000]) {
    expect(refusal(chain(times(length, () => 'sum')))).toMatch(/past the limit of 256 blocks in a chain/);
  }
});

test('ports', () => {
  expect(refusal(`inputs: [${times(LIMITS.ports + 1, (i) => `p${i}`)}]`)).toMatch(/limit of 1,024 inputs and outputs/);
});

test('links', () => {
  const text = `blocks: { a: { type: add } }\nconnections: [${'a->'.repeat(LIMITS.links + 1)}a]`;
  expect(refusal(text)).toMatch(/past the limit of 100,000 links/);
});

test.each([
  [`channelizer, taps: [1], paths: ${LIMITS.paths + 1}`, '65,536'],
  [`fir, taps: [1], decimation: ${LIMITS.rateChange + 1}`, '1,048,576'],
  [`fir, taps: { design: rrc, symbol_rate: 1, rolloff: 1, length: ${LIMITS.taps + 1} }`, '4,194,304'],
  ['select, channels: 0..1e15', '65,536'],
])('%s', (block, limit) => expect(refusal(chain([block]))).toContain(`past the limit of ${limit}`));

test('the manual states every limit', () => {
  const manual = readFileSync('docs/reference/flowgraphs.md', 'utf8');
  const stated = manual.split('## Limits')[1].match(/(?<=\| )[\d,]+(?= \|$)/gm);
  const limits = Object.values(LIMITS).map((limit) => formatCount(limit));
  expect(stated.sort()).toEqual(limits.sort());
});
