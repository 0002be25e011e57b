import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { checkFlowgraph, importFlowgraph, memoryHost, runFlowgraph } from '../../../index.js';
import { engineOn } from '../../../ui/studio/engine/index.js';
import { folderWith, phasebank } from '../../support/command.js';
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

const HEAD = ['blocks_head', { type: 'complex', num_items: 400 }];

/** What a.grc writes when it is run as it is, on the browser's host. */
async function written(files) {
  const host = memoryHost(files);
  await runFlowgraph('a.grc', { host });
  return new Float32Array(Uint8Array.from(host.readBytes('out.cf32')).buffer);
}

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
    const host = memoryHost();
    const { ok, outputs } = await runFlowgraph(imported(text, { simulate: true }).flowgraph, { host });
    expect({ ok, outputs, isWritten: host.exists('out.cf32') }).toEqual({ ok: true, outputs: [], isWritten: false });
  });

  test('disabled, bypassed and virtual blocks are resolved', () => {
    const blocks = {
      ...RATE,
      tone: tone(),
      off: [...tone(), 'disabled'],
      unfed: lowPass(),
      passed: ['no_such_block', {}, 'bypassed'],
      there: ['virtual_sink', { stream_id: 'a' }],
      here: ['virtual_source', { stream_id: 'a' }],
      file: FILE,
    };
    const { data, ok, notes } = imported(grc(blocks, ['tone -> passed -> there', 'here -> file', 'off -> unfed']));
    expect([ok, data.connections]).toEqual([true, ['tone -> file']]);
    expect(notes).toEqual([{ block: 'unfed', message: 'nothing feeds it, so it is left out' }]);
  });

  test('a radio is an input, a widget a control, and a plot a watched edge', () => {
    const blocks = {
      ...RATE,
      edge: ['variable_qtgui_range', { label: 'Cut-off', value: '2e3', start: 100, stop: 'samp_rate/4', step: 10 }],
      level: [
        'variable_qtgui_chooser',
        { type: 'real', num_opts: 2, value: 2, option0: 1, option1: 2, label0: 'Low', label1: 'High' },
      ],
      radio: ['uhd_usrp_source', { samp_rate: 'samp_rate', center_freq0: 'uhd.tune_request(433.92e6, 1e6)' }],
      narrow: lowPass({ cutoff_freq: 'edge', gain: 'level' }),
      before: ['qtgui_waterfall_sink_x', { bw: 'samp_rate' }],
      after: ['qtgui_time_sink_x', { srate: 'samp_rate' }],
    };
    const { data, notes } = imported(grc(blocks, ['radio -> narrow -> after', 'radio -> before']));
    expect(data.inputs).toEqual(['radio']);
    expect(data.controls).toEqual({
      edge: { label: 'Cut-off', min: 100, max: '12k', step: 10 },
      level: { choices: [1, 2], labels: ['Low', 'High'] },
    });
    expect(data.watch).toEqual({ radio: ['waterfall'], narrow_gain: ['time'] });
    expect(Object.keys(data.layout)).toEqual(['radio', 'narrow', 'after']);
    expect(notes.map(({ message }) => message)).toEqual([
      'it is now an input, for a recording or a radio: 48 kS/s at 433.92 MHz',
      "its srate is 48 kS/s, but the stream's true rate is 12 kS/s",
    ]);
  });

  test('a wrong samp_rate is noted, and gives the same taps', async () => {
    const filtered = (params) =>
      grc({ ...RATE, tone: tone(), head: HEAD, narrow: lowPass(params), file: FILE }, [
        'tone -> head -> narrow -> file',
      ]);
    const wrong = filtered({ samp_rate: 96000, cutoff_freq: 6000, width: 2000 });
    expect(imported(wrong).notes).toEqual([
      { block: 'narrow', message: "its samp_rate is 96 kS/s, but the stream's true rate is 48 kS/s" },
    ]);
    expect(await written({ 'a.grc': wrong })).toEqual(await written({ 'a.grc': filtered({}) }));
  });

  test('streams of different rates are joined sample by sample', async () => {
    const blocks = {
      ...RATE,
      a: tone(),
      b: tone({ samp_rate: 24000, freq: 500 }),
      sum: ['blocks_add_xx', { type: 'complex', num_inputs: 2 }],
      head: HEAD,
      file: FILE,
    };
    const text = grc(blocks, ['a -> sum -> head -> file', 'b -> sum:1']);
    expect(imported(text).notes).toEqual([
      { block: 'sum', message: 'it joins streams of 48 kS/s and 24 kS/s, sample by sample' },
    ]);
    const samples = await written({ 'a.grc': text });
    for (const n of [0, 7, 99]) expect(samples[2 * n]).toBeCloseTo(2 * Math.cos((2 * Math.PI * n) / 48), 5);
  });

  test('a hierarchical block is a nested flowgraph, which its uses share', async () => {
    const inner = {
      factor: ['parameter', { type: 'eng_float', value: 1 }],
      in: ['pad_source', { type: 'complex' }],
      scale: ['blocks_multiply_const_vxx', { type: 'complex', const: '2*factor' }],
      out: ['pad_sink', { type: 'complex' }],
    };
    const outer = {
      ...RATE,
      k: ['variable', { value: 5 }],
      tone: tone(),
      a: ['doubler', { factor: 3 }],
      b: ['doubler', { factor: 'k' }],
      head: HEAD,
      file: FILE,
    };
    const files = {
      'part.grc': grc(inner, ['in -> scale -> out'], { id: 'doubler', generate_options: 'hb' }),
      'a.grc': grc(outer, ['tone -> a -> b -> head -> file']),
    };
    const host = memoryHost(files);
    const { blocks } = parse(importFlowgraph('a.grc', { host, out: 'new/radio.yaml' }).flowgraph.text);
    expect([blocks.a, blocks.b]).toEqual([3, '$k'].map((factor) => ({ type: './radio.doubler.yaml', factor })));
    expect(host.list('new')).toEqual(['radio.doubler.yaml', 'radio.yaml']);
    expect((await checkFlowgraph('new/radio.yaml', { host })).faults).toEqual([]);
    expect((await written(files))[0]).toBeCloseTo(60, 4);
    const studio = engineOn({ host: memoryHost(files), blocks: [] });
    const { text } = studio.importFlowgraph('a.grc').flowgraph;
    expect(await studio.checkText({ path: 'a.yaml', text })).toMatchObject({ planned: true, faults: [] });
  });

  test('all that cannot be imported is listed at once, and the rest is written', async () => {
    const blocks = {
      ...RATE,
      huge: ['variable', { value: '[0] * 10**9' }],
      tone: tone(),
      own: ['epy_block', { _source_code: 'print(1)' }],
      narrow: lowPass(),
      odd: lowPass({ width: "__import__('os')" }),
      file: FILE,
    };
    const text = grc(blocks, ['tone -> own -> narrow -> odd -> file']);
    const { ok, unsupported, data, flowgraph } = imported(text);
    expect([ok, ...unsupported.map(({ block, reason }) => `${block}: ${reason}`)]).toEqual([
      false,
      'own: it is embedded Python, which is never run',
      expect.stringMatching(/^odd: width = .*"__import__" is not known/),
      expect.stringMatching(/^huge: .*past the limit/),
    ]);
    expect(data.connections).toEqual(['tone -> own -> narrow -> odd -> file']);
    expect(flowgraph.text.match(/# NOT IMPORTED/g)).toHaveLength(2);
    const { faults } = await checkFlowgraph('a.grc', { host: memoryHost({ 'a.grc': text }) });
    expect(faults.map(({ block }) => block)).toEqual(['own', 'odd', 'huge']);
  });

  test('a shifted transform names its bins by ranges', () => {
    const blocks = {
      in: ['blocks_file_source', { type: 'complex', file: 'in', vlen: 1024 }],
      bins: ['fft_vxx', { type: 'complex', fft_size: 1024, forward: 'True', shift: 'True', window: '[]' }],
      plot: ['qtgui_vector_sink_f'],
    };
    expect(imported(grc(blocks, ['in -> bins -> plot'])).flowgraph.text).toContain('channels: [512..1023, 0..511]');
  });

  test('sockets become ours, and a simulation has none', () => {
    const blocks = {
      ...RATE,
      in: ['zeromq_sub_source', { type: 'float', address: 'tcp://127.0.0.1:5555' }],
      out: [
        'network_udp_sink',
        { type: 'float', addr: '127.0.0.1', port: 2000, header: 1, payloadsize: 1000, send_eof: 'True' },
      ],
    };
    const text = grc(blocks, ['in -> out']);
    expect(imported(text).data.blocks).toEqual({
      in: { type: 'zeromq_source', address: 'tcp://127.0.0.1:5555', format: 'f32', sample_rate: '$samp_rate' },
      out: { type: 'udp_sink', port: 2000, header: 'sequence', payload_size: 1000, format: 'f32' },
    });
    expect(imported(text, { simulate: true }).data.blocks).toMatchObject({
      in: { type: 'noise_source', samples: 2 ** 18 },
      out: { type: 'null_sink' },
    });
  });
});

test('XML entities are not expanded', () => {
  const text = grcXml({ x: ['variable', { value: 'ENTITY' }] }).replace(
    '<flow_graph>',
    '<!DOCTYPE flow_graph [<!ENTITY e "1">]>$&',
  );
  expect(() => imported(text.replace('>ENTITY<', '>&e;<'))).toThrow(/cannot read radio.grc .*entity/);
});

test('the command exits 1 for a gap and 2 for a damaged file', () => {
  const cwd = folderWith({
    'gap.grc': grcYaml({ ...RATE, tone: tone(), own: ['my_block'] }, ['tone -> own']),
    'bad.grc': '<flow_graph><block>',
  });
  const gap = phasebank(['import', 'gap.grc', '--out', 'gap.yaml', '--json'], { cwd });
  expect([gap.status, gap.json.unsupported]).toMatchObject([1, [{ block: 'own', id: 'my_block' }]]);
  expect(readFileSync(join(cwd, 'gap.yaml'), 'utf8')).toBe(gap.json.flowgraph.text);
  expect(phasebank(['import', 'bad.grc'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: cannot read bad.grc.*\n$/),
  });
  expect(phasebank(['import', 'gap.grc', '--out', './gap.grc'], { cwd }).stderr).toContain(
    'is the file that is being imported',
  );
});
