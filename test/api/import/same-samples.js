// Chains whose samples must be GNU Radio's.
import { below, chain, fm, one, phased, source } from './trials.js';

const DRIFTS = { limit: -60 };
const [C, F] = [{ type: 'complex' }, { type: 'float' }];
const wave = (type, shape, more) =>
  source(
    type,
    'analog_sig_source_x',
    { samp_rate: 32000, waveform: `analog.GR_${shape}_WAVE`, freq: 1234.5, amp: 2, offset: 0.5, phase: 0.3, ...more },
    2000,
    DRIFTS,
  );
const onVectors = (type, size, blocks, out = type) =>
  chain(`${type[0]}>${out[0]}`, [
    ['blocks_stream_to_vector', { type, num_items: size }],
    ...blocks,
    ['blocks_vector_to_stream', { type: out, num_items: size }],
  ]);
const fft = (size, forward, shift, window, type = 'complex') =>
  onVectors(type, size, [['fft_vxx', { type, fft_size: size, forward, shift, window }]], 'complex');

const LOW = { samp_rate: 32000, gain: 2, cutoff_freq: 3000, width: 1500 };
const BAND = { samp_rate: 32000, gain: 2, low_cutoff_freq: 3000, high_cutoff_freq: 7000, width: 1500 };
const TAPS = 'firdes.low_pass(3, 32000, 2000, 1500)';
const LIST = '[0.5, -1, 2, 0.25, 1, 3, -2]';
const COMPLEX_LIST = '[0.5+1j, -1, 2j, 0.25-1j]';

export const POINTS = Object.fromEntries([
  ...['bpsk', 'qpsk', 'dqpsk', '8psk', '16qam'].map((type) => [`points_${type}`, ['variable_constellation', { type }]]),
  [
    'points_rect',
    [
      'variable_constellation_rect',
      {
        const_points: '[0.707+0.707j, -0.707+0.707j, -0.707-0.707j, 0.707-0.707j]',
        sym_map: '[0, 1, 3, 2]',
        rot_sym: 4,
      },
    ],
  ],
]);
const modulator = (points, differential, sps, truncate = 'False') =>
  one(
    'b>c',
    'digital_constellation_modulator',
    { constellation: `points_${points}`, differential, samples_per_symbol: sps, excess_bw: 0.35, truncate },
    { variables: POINTS, length: 240 },
  );
const chunks = (out_type, symbol_table, dimension, count) =>
  one(
    `b>${out_type[0]}`,
    'digital_chunks_to_symbols_xx',
    { in_type: 'byte', out_type, symbol_table, dimension },
    { signal: below(count) },
  );
const bursts = phased(
  (n) => n,
  (n) => (n % 800 < 400 ? 0.01 : 1),
);

export const SAME_SAMPLES = [
  ...['CONST', 'SIN', 'COS', 'SQR', 'TRI', 'SAW'].flatMap((shape) => [wave('complex', shape), wave('float', shape)]),
  wave('complex', 'COS', { freq: 50000, offset: '1-2j' }),
  source('complex', 'analog_const_source_x', { const: '1-2j' }),
  source('float', 'blocks_null_source', {}),
  source('complex', 'blocks_vector_source_x', { vector: COMPLEX_LIST, repeat: 'True' }),
  source('byte', 'blocks_vector_source_x', { vector: '(1, 200, 255)', repeat: 'False' }),

  ...['add', 'sub', 'multiply', 'divide'].flatMap((name) => [
    one('ccc>c', `blocks_${name}_xx`, { ...C, num_inputs: 3 }),
    one('ff>f', `blocks_${name}_xx`, F),
  ]),
  one('cc>c', 'blocks_multiply_conjugate_cc'),
  one('c>c', 'blocks_multiply_const_vxx', { ...C, const: '1-2j' }),
  one('f>f', 'blocks_multiply_const_xx', { ...F, const: -3 }),
  one('c>c', 'blocks_add_const_vxx', { ...C, const: '1-2j' }),
  onVectors('complex', 4, [
    ['blocks_multiply_const_vxx', { ...C, const: COMPLEX_LIST, vlen: 4 }],
    ['blocks_add_const_vxx', { ...C, const: COMPLEX_LIST, vlen: 4 }],
  ]),
  onVectors('float', 7, [['blocks_multiply_const_vxx', { ...F, const: LIST, vlen: 7 }]]),
  one('c>c', 'blocks_exponentiate_const_cci', { exponent: 4, num_ports: 1, vlen: 1 }),
  one('ff>fff', 'blocks_multiply_matrix_xx', { ...F, A: '((1, 2), (0, -1), (3, 0.5))' }),
  chain('ff>ff', [
    ['blocks_streams_to_vector', { ...F, num_streams: 2 }],
    ['blocks_vector_to_streams', { ...F, num_streams: 2 }],
  ]),
  one('f>f', 'blocks_abs_xx', F),
  one('c>c', 'blocks_conjugate_cc'),
  ...['arg', 'real', 'imag', 'mag', 'mag_squared'].map((part) => one('c>f', `blocks_complex_to_${part}`)),
  one('c>ff', 'blocks_complex_to_float'),
  one('c>ff', 'blocks_complex_to_magphase'),
  one('ff>c', 'blocks_float_to_complex'),
  one('f>c', 'blocks_float_to_complex'),
  one('b>f', 'blocks_char_to_float', { scale: 3 }),
  one('b>f', 'blocks_uchar_to_float'),
  one('s>f', 'blocks_short_to_float', { scale: 3 }),
  one('f>s', 'blocks_float_to_short', { scale: 40000 }),
  one('f>b', 'blocks_float_to_char', { scale: 128 }),
  one('s>c', 'blocks_interleaved_short_to_complex', { scale_factor: 4, swap: 'True' }),
  one('b>c', 'blocks_interleaved_char_to_complex', { scale_factor: 4 }),
  one('c>c', 'blocks_swapiq', { datatype: 'complex' }),
  one('s>s', 'blocks_swapiq', { datatype: 'short' }),
  one('c>c', 'blocks_phase_shift', { shift: 40, is_radians: 'False' }),
  one('c>c', 'blocks_rotator_cc', { phase_inc: 0.3 }, DRIFTS),
  chain('c>f', [['blocks_complex_to_mag'], ['blocks_nlog10_ff', { n: 20, k: 3 }]]),
  one('f>f', 'analog_rail_ff', { lo: -0.2, hi: 0.5 }),
  one('f>f', 'blocks_threshold_ff', { low: -0.9, high: 0.5, init: 1 }),
  one('c>c', 'blocks_integrate_xx', { ...C, decim: 7 }),
  one('f>f', 'blocks_moving_average_xx', { ...F, length: 20, scale: 0.3 }),
  one('c>f', 'blocks_rms_xx', { ...C, alpha: 0.01 }),

  one('c>c', 'blocks_skiphead', { ...C, num_items: 17 }),
  one('c>c', 'blocks_repeat', { ...C, interp: 3 }),
  one('f>f', 'blocks_mute_xx', { ...F, mute: 'True' }),
  one('c>c', 'blocks_keep_one_in_n', { ...C, n: 5 }),
  one('c>c', 'blocks_delay', { ...C, delay: 5 }),
  one('c>c', 'blocks_copy', C),
  one('c>c', 'blocks_throttle', { ...C, samples_per_second: 1e6 }),
  one('ccc>c', 'blocks_selector', { ...C, num_inputs: 3, num_outputs: 1, input_index: 1, output_index: 0 }),
  one('c>ccc', 'blocks_deinterleave', { ...C, num_streams: 3 }),
  one('f>ff', 'blocks_deinterleave', { ...F, num_streams: 2, blocksize: 4 }),
  one('f>ff', 'blocks_stream_to_streams', { ...F, num_streams: 2 }),
  one('ff>f', 'blocks_interleave', { ...F, num_streams: 2, blocksize: 4 }),
  one('ff>f', 'blocks_streams_to_stream', { ...F, num_streams: 2 }),

  ...['HAMMING', 'HANN', 'BLACKMAN', 'RECTANGULAR', 'KAISER'].map((name) =>
    one('c>c', 'low_pass_filter', { type: 'fir_filter_ccf', decim: 3, ...LOW, win: `window.WIN_${name}`, beta: 5 }),
  ),
  ...[
    ['f>f', 'low_pass_filter', { type: 'interp_fir_filter_fff', interp: 3, ...LOW }],
    ['c>c', 'filter_fft_low_pass_filter', { type: 'ccf', decim: 2, ...LOW }],
    ['f>f', 'high_pass_filter', { type: 'fir_filter_fff', ...LOW }],
    ['c>c', 'band_pass_filter', { type: 'fir_filter_ccf', ...BAND }],
    ['f>c', 'band_pass_filter', { type: 'fir_filter_fcc', decim: 2, ...BAND }],
    ['c>c', 'band_reject_filter', { type: 'fir_filter_ccf', ...BAND }],
    ['f>c', 'hilbert_fc', { num_taps: 30 }],
  ].map(([ports, id, params]) => one(ports, id, { ...params, win: 'window.WIN_HAMMING', beta: 6.76 })),
  one('c>c', 'root_raised_cosine_filter', {
    type: 'interp_fir_filter_ccf',
    interp: 4,
    gain: 4,
    samp_rate: 4,
    sym_rate: 1,
    alpha: 0.35,
    ntaps: 44,
  }),
  one('c>c', 'fir_filter_xxx', { type: 'ccc', decim: 3, taps: COMPLEX_LIST }),
  one('f>f', 'fft_filter_xxx', { type: 'fff', decim: 2, taps: TAPS }),
  one('c>c', 'interp_fir_filter_xxx', { type: 'ccf', interp: 3, taps: LIST }),
  one(
    'c>c',
    'freq_xlating_fir_filter_xxx',
    { type: 'ccf', decim: 4, taps: TAPS, center_freq: 5100, samp_rate: 32000 },
    DRIFTS,
  ),
  one(
    'f>c',
    'freq_xlating_fir_filter_xxx',
    { type: 'fcc', decim: 1, taps: COMPLEX_LIST, center_freq: -5100, samp_rate: 32000 },
    DRIFTS,
  ),
  one('c>c', 'dc_blocker_xx', { type: 'cc', length: 32, long_form: 'True' }),
  one('f>f', 'dc_blocker_xx', { type: 'ff', length: 9, long_form: 'False' }),
  one('c>c', 'single_pole_iir_filter_xx', { ...C, alpha: 0.05 }),

  one('c>c', 'rational_resampler_xxx', { type: 'ccc', interp: 6, decim: 4, taps: '[]', fbw: 0 }),
  one('f>f', 'rational_resampler_xxx', { type: 'fff', interp: 2, decim: 5, taps: '[]', fbw: 0.3 }),
  one('c>c', 'rational_resampler_xxx', { type: 'ccf', interp: 4, decim: 6, taps: LIST, fbw: 0 }),
  ...[2, 1.6, 0.625].map((rrate) =>
    one(
      'c>c',
      'pfb_arb_resampler_xxx',
      { type: 'ccf', rrate, nfilts: 32, taps: 'firdes.low_pass(32, 32, 0.3, 0.2)' },
      rrate === 1.6 ? DRIFTS : {},
    ),
  ),
  one('c>c', 'channels_channel_model', { noise_voltage: 0, freq_offset: 0.01, epsilon: 1, taps: COMPLEX_LIST }, DRIFTS),
  one('c>c', 'channels_channel_model', { noise_voltage: 0, freq_offset: 0, epsilon: 1, taps: '1+1j' }),

  one('c>c', 'mmse_resampler_xx', { ...C, phase_shift: 0.3, resamp_ratio: 1.25 }),
  one('f>f', 'mmse_resampler_xx', { ...F, phase_shift: 0, resamp_ratio: 0.6 }),
  one('c>c', 'channels_channel_model', { noise_voltage: 0, freq_offset: 0, epsilon: 1.0625, taps: '1' }),

  one('c>cccc', 'pfb_channelizer_ccf', { nchans: 4, taps: TAPS, osr: 1 }),
  one('c>cccccc', 'pfb_channelizer_ccf', { nchans: 6, taps: TAPS, osr: 2, ch_map: '[3, 4, 5, 0, 1, 2]' }),
  one('c>ccccc', 'pfb_channelizer_ccf', { nchans: 5, taps: LIST, osr: 1.25 }),
  one('c>ccccccc', 'pfb_channelizer_ccf', { nchans: 7, taps: TAPS, osr: '7/3' }),
  one('c>c', 'pfb_decimator_ccf', { decim: 5, taps: TAPS, channel: 3 }),
  one('c>c', 'pfb_interpolator_ccf', { interp: 5, taps: TAPS }),
  one('ccc>c', 'pfb_synthesizer_ccf', { numchans: 5, connections: 3, taps: TAPS, twox: 'False' }),
  one('cccc>c', 'pfb_synthesizer_ccf', {
    numchans: 4,
    connections: 4,
    taps: TAPS,
    twox: 'False',
    ch_map: '[2, 3, 0, 1]',
  }),
  one('cccc>c', 'pfb_synthesizer_ccf', { numchans: 4, connections: 4, taps: TAPS, twox: 'True' }),
  fft(16, 'True', 'True', 'window.blackmanharris(16)'),
  fft(7, 'True', 'True', LIST),
  fft(7, 'False', 'True', LIST),
  fft(8, 'False', 'False', '[]'),
  fft(8, 'True', 'False', 'window.hann(8)', 'float'),
  chain('c>f', [
    [
      'logpwrfft_x',
      {
        ...C,
        sample_rate: 32000,
        fft_size: 32,
        ref_scale: 3,
        frame_rate: 300,
        average: 'True',
        avg_alpha: 0.5,
        shift: 'True',
      },
    ],
    ['blocks_vector_to_stream', { ...F, num_items: 32 }],
  ]),

  one('c>f', 'analog_quadrature_demod_cf', { gain: 2 }),
  one('c>f', 'analog_quadrature_demod_cf', { gain: -0.1 }),
  one('f>c', 'analog_frequency_modulator_fc', { sensitivity: 0.7 }, DRIFTS),
  one('f>c', 'analog_frequency_modulator_fc', { sensitivity: -4 }, DRIFTS),
  one('f>c', 'blocks_vco_c', { samp_rate: 32000, sensitivity: 9000, amplitude: 2 }, DRIFTS),
  one('f>f', 'blocks_vco_f', { samp_rate: 32000, sensitivity: 9000, amplitude: 2 }, DRIFTS),
  one('f>f', 'analog_fm_deemph', { samp_rate: 48000, tau: 75e-6 }),
  one('f>f', 'analog_fm_preemph', { samp_rate: 48000, tau: 75e-6, fh: -1 }),
  one('f>f', 'analog_fm_preemph', { samp_rate: 48000, tau: 50e-6, fh: 15000 }),
  one('c>f', 'analog_wfm_rcv', { quad_rate: 192000, audio_decimation: 4 }, { signal: fm }),
  one('c>f', 'analog_nbfm_rx', { audio_rate: 16000, quad_rate: 64000, tau: 75e-6, max_dev: 5000 }, { signal: fm }),
  one('c>c', 'analog_simple_squelch_cc', { threshold: -10, alpha: 0.05 }, { signal: bursts }),
  one(
    'c>c',
    'analog_pwr_squelch_xx',
    { ...C, threshold: -10, alpha: 0.05, ramp: 0, gate: 'False' },
    { signal: bursts },
  ),
  chain(
    'c>f',
    [
      [
        'freq_xlating_fir_filter_xxx',
        { type: 'ccf', decim: 2, taps: 'firdes.low_pass(1, 480e3, 90e3, 20e3)', center_freq: 10e3, samp_rate: 480e3 },
      ],
      ['analog_wfm_rcv', { quad_rate: 240e3, audio_decimation: 4 }],
      ['rational_resampler_xxx', { type: 'fff', interp: 48, decim: 60, taps: '[]', fbw: 0 }],
      ['blocks_multiply_const_vxx', { ...F, const: 0.5 }],
    ],
    { signal: fm, length: 24000, title: 'an FM receiver', ...DRIFTS },
  ),

  one('b>b', 'blocks_pack_k_bits_bb', { k: 8 }),
  one('b>b', 'blocks_unpack_k_bits_bb', { k: 3 }),
  ...['gr.GR_MSB_FIRST', 'gr.GR_LSB_FIRST'].flatMap((endianness) => [
    one('b>b', 'blocks_repack_bits_bb', { k: 3, l: 8, endianness }),
    one('b>b', 'blocks_packed_to_unpacked_xx', { type: 'byte', bits_per_chunk: 3, endianness }),
    one('b>b', 'blocks_unpacked_to_packed_xx', { type: 'byte', bits_per_chunk: 2, endianness }),
  ]),
  one('s>s', 'blocks_packed_to_unpacked_xx', { type: 'short', bits_per_chunk: 4, endianness: 'gr.GR_MSB_FIRST' }),
  one('f>b', 'digital_binary_slicer_fb', {}, { signal: (n) => below(3)(n) - 1 }),
  one('b>b', 'digital_map_bb', { map: '[3, 200, 1]' }, { signal: below(5) }),
  ...['encoder', 'decoder'].flatMap((side) => [
    one('b>b', `digital_diff_${side}_bb`, { modulus: 4 }, { signal: below(4) }),
    one('b>b', `digital_diff_${side}_bb`, { modulus: 2, coding: 'digital.DIFF_NRZI' }, { signal: below(2) }),
  ]),
  chunks('complex', COMPLEX_LIST, 1, 4),
  chunks('complex', COMPLEX_LIST, 2, 2),
  chunks('complex', LIST, 1, 7),
  chunks('float', LIST, 1, 7),
  one(
    'b>c',
    'digital_constellation_encoder_bc',
    { constellation: 'points_8psk' },
    { variables: POINTS, signal: below(8) },
  ),
  modulator('rect', 'True', 4),
  modulator('bpsk', 'False', 2, 'True'),
  modulator('dqpsk', 'True', 8),
  modulator('16qam', 'False', 4, 'True'),
  { ...modulator('qpsk', 'False', 5), ...DRIFTS },
  ...Object.keys(POINTS).map((constellation) =>
    one('c>b', 'digital_constellation_decoder_cb', { constellation }, { variables: POINTS }),
  ),
];
