import { expect, test } from 'vitest';
import { builtIn } from '../../blocks/index.js';
import { bundle } from '../support/project.js';

const importing = (names) => bundle(`import { ${names} } from 'phasebank'; console.log(${names});`);
const blocksIn = (text) => builtIn.types.filter((type) => new RegExp(`type: "${type}",\\s+summary:`).test(text));

test('a bundle that imports only Rational is under 50 kB, even unminified', () => {
  expect(importing('Rational').length).toBeLessThan(50_000);
});

test('a bundle that imports one block holds no other block, and no YAML parser', () => {
  const text = importing('gain, collect');
  expect(blocksIn(text)).toEqual(['gain']);
  expect(text).not.toContain('node_modules/yaml/');
});

test('the whole browser entry needs nothing from Node', () => {
  const text = bundle("export * from 'phasebank';");
  expect(blocksIn(text)).toEqual(expect.arrayContaining(['gain', 'channelizer', 'spectrum']));
  expect(text).not.toMatch(/["']node:/);
});
