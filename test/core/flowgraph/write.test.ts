import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Document } from '../../../core/flowgraph/document.js';
import { literal, writeFlowgraph } from '../../../core/flowgraph/write.js';
import { Rational } from '../../../core/stream/rational.js';
import { Scope } from '../../../core/values/scope.js';

const read = (flowgraph) => new Document('written', writeFlowgraph(flowgraph)).data;

test('a flowgraph is laid out as a person would write it', () => {
  const text = writeFlowgraph({
    comment: 'A receiver.\n\nIt has one channel.',
    description: 'One channel, filtered',
    variables: { rate: Rational.of(1000).over(3), channels: '-2..2', gain: null },
    variableComments: { rate: 'of the input' },
    inputs: ['in'],
    outputs: ['out'],
    blocks: [
      { name: 'tune', type: 'mixer', params: { frequency: '$rate / 4', phase: undefined }, comment: 'To 0 Hz.' },
      { name: 'low', type: 'fir', params: { taps: { symbolRate: 10 } }, paramComments: { taps: 'the pulse' } },
    ],
    connections: [['in', 'tune', 'low', 'out']],
    expect: ['power.level[3] <= -40 dB'],
  });
  expect(text).toBe(`# A receiver.
#
# It has one channel.
version: 1
description: One channel, filtered

variables:
  rate: 1000 / 3 # of the input
  channels: -2..2
  gain:

inputs: [in]
outputs: [out]

blocks:
  # To 0 Hz.
  tune: { type: mixer, frequency: $rate / 4 }
  low:
    type: fir
    taps: { symbol_rate: 10 } # the pulse

connections:
  - in -> tune -> low -> out

expect:
  - power.level[3] <= -40 dB
`);
});

test('a long list is wrapped, and keeps every digit', () => {
  const taps = Array.from({ length: 40 }, (_, i) => Math.sin(i) * 1e-7);
  const flowgraph = { blocks: [{ name: 'low', type: 'fir', params: { taps } }], connections: [] };
  expect(read(flowgraph).blocks.low.taps.map(Number)).toEqual(taps);
  for (const line of writeFlowgraph(flowgraph).split('\n')) expect(line.length).toBeLessThanOrEqual(120);
});

test("a user's text stays text, in a value and in a comment", () => {
  const pieces = [
    ...'$ #:,-[]{}\'"\\\n\r\t*&!|>%@?~.\u00a0\u2028\ufeff\0',
    'a',
    '1',
    'null',
    'true',
    '0x1',
    '1e3',
    'é',
  ];
  const texts = fc.oneof(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }), fc.string({ unit: 'binary' }));
  const scope = new Scope({ variables: new Map() });
  const staysText = (text) => {
    const blocks = [{ name: 'null', type: 'file_sink', params: { path: literal(text) }, comment: text }];
    const variables = { a: literal(text) };
    const data = read({ comment: text, variables, variableComments: { a: text }, blocks, connections: [] });
    expect(Object.keys(data)).toEqual(['version', 'variables', 'blocks']);
    expect([data.variables.a, data.blocks.null.path].map((raw) => scope.text(raw))).toEqual([text, text]);
  };
  fc.assert(fc.property(texts, staysText), { seed: 1, numRuns: 1000 });
});
