import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeError } from '../../../core/errors.js';
import { expectationsOf } from '../../../core/flowgraph/expectation.js';
import { draftFlowgraph } from '../../../core/flowgraph/load.js';
import { MOST_FAULTS } from '../../../core/plan/fault-log.js';
import { planGraph, planPartly } from '../../../core/plan/plan.js';
import { catalogue, faultOf, folderWith, load, parse } from './support.js';

const GOOD = `variables: { shift: 1k }
blocks:
  radio: { type: tone_source, frequency: 0, sample_rate: 48k }
  upper: { type: mixer, frequency: $shift }
  lower: { type: mixer, frequency: 2k }
  both: { type: add }
  level: { type: power }
connections:
  - radio -> upper -> both -> level
  - radio -> lower -> both
expect:
  - level.total < 10 dB
  - level.highest < 10 dB
`;

const changed = (changes) => Object.entries(changes).reduce((text, [from, to]) => text.replace(from, () => to), GOOD);
const listed = (faults) => faults.map(({ location, message }) => `${location.line}: ${message}`);

function check(text) {
  const { nodes, checks } = parse(text).instantiate({});
  return expectationsOf(checks, planGraph(nodes));
}

test.each([
  ['a parameter and a type', { 'frequency: $': 'frequncy: $', 'type: add': 'type: ad' }, /^4.*"frequncy"/, /^6.*"ad"/],
  ['two in one block', { 'frequency: 0': 'frequency: 1 dB', '48k': '-1' }, /^3.*frequency/, /^3.*sample_rate/],
  ['no type and a value', { '{ type: add }': '{}', '2k': '2 s' }, /^5.*frequency/, /^6.*no "type"/],
  ['two keys', { connections: 'conections', expect: 'expects' }, /^8.*"conections"/, /^11.*"expects"/],
  ['two names in chains', { '-> upper': '-> uper', '-> lower': '-> lowr' }, /^9.*"uper"/, /^10.*"lowr"/],
  ['a variable and a value', { '1k': '$nope', '2k': '2 s' }, /^1.*\$nope/, /^5.*frequency/],
  ['a variable with no value', { '1k': '' }, /^1.*no value/],
  ['a missing link', { 'both -> level': 'both' }, /^7.*not connected/],
  ['a cycle and a check', { 'lower -> both': 'lower -> both -> both', 'level.total': 'x.y' }, /cycle/, /^12.*"x"/],
  ['two branches of a plan', { '1k': '1M', '2k': '2M' }, /^4: "upper"/, /^5: "lower"/],
  ['two results', { total: 'totl', highest: 'most' }, /^12.*"totl"/, /^13.*"most"/],
])('each fault is named once, and nothing that follows from it: %s', (_, changes, ...wanted) => {
  const error = faultOf(() => check(changed(changes)));
  expect(listed(error.faults)).toEqual(wanted.map((words) => expect.stringMatching(words)));
  expect(describeError(error).match(/: error: /g)).toHaveLength(wanted.length);
});

test('a nested flowgraph that is used twice gives its fault once', () => {
  const inner = 'inputs: [in]\noutputs: [out]\nblocks: { g: { type: sum, x: 1 } }\nconnections: [in -> g -> out]\n';
  const outer = GOOD.replace(/type: mixer[^}]*/g, 'type: ./inner.yaml ').replace('type: add', 'type: ad');
  const { faults } = faultOf(() => load(join(folderWith({ 'inner.yaml': inner, 'outer.yaml': outer }), 'outer.yaml')));
  expect(listed(faults)).toEqual(['6: unknown block type "ad"', '3: "upper/g": unknown parameter "x"']);
});

test('the number of faults is bounded', () => {
  const blocks = Array.from({ length: 1000 }, (_, i) => `  b${i}: { type: none }\n`);
  expect(faultOf(() => parse(`blocks:\n${blocks.join('')}`)).faults).toHaveLength(MOST_FAULTS);
});

test.each([
  ['type', { 'mixer, frequency: 2k': 'mixr' }],
  ['parameter', { '2k': '2 s' }],
  ['link', { '-> lower': '-> lowr' }],
  ['plan', { '2k': '2M' }],
])('what a faulty %s does not feed is still planned', (_, changes) => {
  const { flowgraph, faults } = draftFlowgraph(changed(changes), { catalogue });
  const plan = planPartly(flowgraph.instantiate({}).nodes);
  expect([...faults, ...plan.faults]).toHaveLength(1);
  const centres = plan.blocks.map(({ name, outputEdges }) => [name, outputEdges[0].spec.frequency.toNumber()]);
  expect(Object.fromEntries(centres)).toEqual({ radio: 0, upper: 1000 });
});
