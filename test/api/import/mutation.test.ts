import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orElse } from '../../../api/import/parameters.js';
import { TABLE } from '../../../api/import/table/index.js';
import { VARIABLES } from '../../../api/import/table/variables.js';
import { importFlowgraph, memoryHost, parseFlowgraph } from '../../../index.js';
import { ROOT } from '../../support/command.js';
import { grcXml, grcYaml } from '../../support/grc.js';

const BLOCKS = {
  samp_rate: ['variable', { value: '48e3' }],
  taps: ['variable', { value: 'firdes.low_pass(1, samp_rate, samp_rate/8, 4e3, window.WIN_HANN)' }],
  level: ['variable_qtgui_range', { value: 1, start: 0, stop: '2*math.pi', step: 0.1, label: 'Level' }],
  radio: ['rtlsdr_source', { sample_rate: 'samp_rate', freq0: '100e6' }],
  tone: [
    'analog_sig_source_x',
    { type: 'complex', samp_rate: 8000, waveform: 'analog.GR_COS_WAVE', freq: 100, amp: 'level', offset: 0 },
  ],
  product: ['blocks_multiply_xx', { type: 'complex' }],
  there: ['virtual_sink', { stream_id: 'a' }],
  here: ['virtual_source', { stream_id: 'a' }],
  narrow: ['fir_filter_xxx', { type: 'ccf', decim: 2, taps: 'taps' }],
  plot: ['qtgui_freq_sink_x', { bw: 'samp_rate/2' }],
  file: ['blocks_file_sink', { type: 'complex', file: "'out_%d.cf32' % samp_rate" }],
};
const CHAINS = ['radio -> product -> there', 'tone -> product:1', 'here -> narrow -> file', 'narrow -> plot'];
const SIGNS = [
  ...'()[]{},:.*/%-+\'"<>&\n #$',
  '**',
  '0',
  '1e308',
  '9999999',
  '1j',
  'for',
  'if',
  'None',
  '&a;',
  '__proto__',
];

/** Whatever it is given, it gives a flowgraph that can be read, or an error of ours. */
function expectNoCrash(text, simulate) {
  const result = orElse(
    () => importFlowgraph('a.grc', { host: memoryHost({ 'a.grc': text }), simulate }),
    () => undefined,
  );
  if (result) expect(parseFlowgraph(result.flowgraph.text).inputs).toEqual(result.flowgraph.inputs);
}

const check = (arbitrary, numRuns) =>
  fc.assert(fc.property(arbitrary, fc.boolean(), expectNoCrash), {
    seed: 1,
    numRuns,
    endOnFailure: true,
  });

test.each([grcYaml, grcXml])('a file of %o with random damage causes no crash', (grc) => {
  const whole = grc(BLOCKS, CHAINS);
  const edit = fc.tuple(fc.noBias(fc.nat(whole.length)), fc.nat(12), fc.constantFrom('', ...SIGNS));
  const damaged = (edits) =>
    edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), whole);
  check(fc.array(edit, { minLength: 1, maxLength: 3 }).map(damaged), 150);
});

const NAMES =
  'int abs len sum max range list str round zip map complex math.log np.ones np.arange np.linspace np.tile np.convolve np.concatenate firdes.low_pass firdes.gaussian firdes.hilbert firdes.root_raised_cosine window.hann digital.psk_constellation digital.constellation_rect';
const ATOMS = [
  '0',
  '1',
  '-1',
  '3',
  '0.5',
  '1e308',
  '1e-300',
  '2j',
  'math.inf',
  'float("nan")',
  "'a%d{}'",
  'None',
  'True',
  '[]',
  '[1, 2]',
  '{1: 2}',
  'samp_rate',
  'taps',
  'level',
  'math',
  'int',
];
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...ATOMS),
    fc
      .tuple(
        tie('expression'),
        fc.constantFrom('+', '-', '*', '/', '//', '%', '**', '<<', '&', '<', '==', 'in', 'and', ','),
        tie('expression'),
      )
      .map((parts) => `(${parts.join(' ')})`),
    fc
      .tuple(fc.constantFrom(...NAMES.split(' ')), fc.array(tie('expression'), { maxLength: 5 }))
      .map(([name, args]) => `${name}(${args})`),
    fc
      .tuple(tie('expression'), tie('expression'), fc.constantFrom('A[B]', 'A[::B]', '[A for i in B]', '(A).format(B)'))
      .map(([a, b, form]) => form.replace(/[AB]/g, (name) => (name === 'A' ? a : b))),
  ),
}));

test('a random expression in any parameter causes no crash', () => {
  const places = Object.entries(BLOCKS).flatMap(([name, [, params]]) => Object.keys(params).map((key) => [name, key]));
  const changed = ([[name, key], text, grc]) =>
    grc({ ...BLOCKS, [name]: [BLOCKS[name][0], { ...BLOCKS[name][1], [key]: text }] }, CHAINS);
  check(fc.tuple(fc.constantFrom(...places), expression, fc.constantFrom(grcYaml, grcXml)).map(changed), 300);
});

test('no row crashes on odd parameters and streams', () => {
  // Any word in a row's source may be the key of a parameter.
  const folder = join(ROOT, 'api/import/table');
  const sources = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  const keysOf = (id) =>
    [...new Set((sources.find((text) => text.includes(`'${id}'`)) ?? sources.join()).match(/(?<=')\w+(?=')/g))].filter(
      (key) => key !== 'id',
    );
  const ids = [...TABLE, ...VARIABLES].map(({ ids }) => ids[0]);
  const values = fc.array(fc.constantFrom('1', '2', '2', '4', '0.25', 'complex', 'float', 'byte', '', ...ATOMS), {
    minLength: 1,
    maxLength: 7,
  });
  const file = ([id, texts, type, inputs]) => {
    const params = Object.fromEntries(keysOf(id).map((key, i) => [key, texts[i % texts.length]]));
    const feeds = Array.from({ length: inputs }, (_, port) => `source -> odd:${port}`);
    const blocks = {
      samp_rate: BLOCKS.samp_rate,
      taps: BLOCKS.taps,
      source: ['blocks_file_source', { type, file: 'in' }],
      odd: [id, { ...params, type }],
      plot: BLOCKS.plot,
    };
    return grcXml(blocks, [...feeds, 'odd -> plot']);
  };
  check(
    fc
      .tuple(fc.noBias(fc.constantFrom(...ids)), values, fc.constantFrom('complex', 'float', 'byte'), fc.nat(2))
      .map(file),
    500,
  );
});
