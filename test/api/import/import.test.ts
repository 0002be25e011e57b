import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { checkFlowgraph, importFlowgraph } from '../../../index.js';
import { grcXml, grcYaml } from '../../support/grc.js';

const imported = (text, options = {}) => {
  const result = importFlowgraph({ name: 'radio.grc', bytes: new TextEncoder().encode(text) }, options);
  return { ...result, data: parse(result.flowgraph.text) };
};

const RATE = { samp_rate: ['variable', { value: 48000 }] };
const tone = (params = {}) => [
  'analog_sig_source_x',
  { type: 'complex', samp_rate: 'samp_rate', waveform: 'analog.GR_COS_WAVE', freq: 1000, amp: 1, offset: 0, ...params },
];
const lowPass = (params = {}) => [
  'low_pass_filter',
  {
    type: 'fir_filter_ccf',
    decim: 4,
    gain: 1,
    samp_rate: 'samp_rate',
    cutoff_freq: 'samp_rate/16',
    width: 1000,
    win: 'firdes.WIN_HAMMING',
    beta: 6.76,
    ...params,
  },
];
const FILE = ['blocks_file_sink', { type: 'complex', file: 'out.cf32' }];

describe.each([grcYaml, grcXml])('%o', (grc) => {
  test('names, comments, variables and designs are kept', async () => {
    const blocks = { ...RATE, tone: tone({ comment: 'The carrier' }), narrow: lowPass(), file: FILE };
    const { data, flowgraph, ok, notes } = imported(grc(blocks, ['tone -> narrow -> file']));
    expect({ ok, notes }).toEqual({ ok: true, notes: [] });
    expect(data.variables).toEqual({ samp_rate: '48k' });
    expect(data.blocks.narrow).toEqual({
      type: 'fir',
      taps: { design: 'windowed', cutoff: '$samp_rate / 16', length: 115 },
      decimation: 4,
    });
    expect(data.connections).toEqual(['tone -> narrow -> file']);
    expect(flowgraph.text).toContain('# The carrier\n  tone:');
    expect((await checkFlowgraph(flowgraph)).edges.map(({ rate }) => rate)).toEqual([48000, 12000]);
  });

  test('a file takes its rate from the block that expects one, and --simulate runs without it', async () => {
    const blocks = {
      in: ['blocks_file_source', { type: 'complex', file: '/no/such.cf32' }],
      narrow: lowPass({ samp_rate: 1e6, cutoff_freq: 1e5, width: 1e4 }),
      file: FILE,
    };
    const text = grc(blocks, ['in -> narrow -> file']);
    expect(imported(text).data.blocks.in).toMatchObject({ path: '/no/such.cf32', sample_rate: '1M', repeat: true });
    const { flowgraph } = imported(text, { simulate: true });
    expect((await checkFlowgraph(flowgraph)).ok).toBe(true);
  });
});
