import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { generatedFiles } from '../../../scripts/generated-files.js';
import { load } from './support.js';

const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(read('schemas/flowgraph.schema.json')));
const shipped = readdirSync('flowgraphs', { recursive: true }).filter((name) => name.endsWith('.yaml'));

test.each(Object.entries(generatedFiles()))('%s is as "npm run generate" writes it', (path, text) => {
  expect(read(path)).toBe(text);
});

test.each(shipped)('%s meets the schema, and loads', (name) => {
  const path = join('flowgraphs', name);
  validate(parse(read(path)));
  expect(validate.errors).toBeNull();
  expect(load(path).description).toBeTruthy();
});

test.each([
  ['{ type: mixer, frequency: [1, 2 kHz], direction: $way }', true],
  ['{ type: ./other.yaml, anything: 1 }', true],
  ['{ type: fir, taps: { design: kaiser, passband: 1k, stopband: 2k } }', true],
  ['{ type: mixr, frequency: 1 }', false],
  ['{ frequency: 1 }', false],
  ['{ type: mixer }', false],
  ['{ type: mixer, frequency: 1, frequncy: 1 }', false],
  ['{ type: mixer, frequency: 1, direction: sideways }', false],
  ['{ type: fir, taps: [1], decimation: 0 }', false],
  ['{ type: fir, taps: { design: kaiser, passband: 1k } }', false],
])('the schema judges %s as %s', (block, valid) => {
  expect(validate(parse(`blocks: { a: ${block} }`))).toBe(valid);
});

test.each(['conections: []', 'version: 2', 'connections: [a]', 'inputs: in'])('the schema refuses %s', (text) => {
  expect(validate(parse(text))).toBe(false);
});
