// Chains that become loops, noise or filters of our own. `measure` gives figures of an output, which must agree `within`.
import { POINTS } from './same-samples.js';
import { below, chain, one, phased, source } from './trials.js';

const settled = (values) => values.subarray(2 * (values.length >> 2), -200);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const level = (values) => Math.sqrt(mean(Array.from(settled(values), (value) => value ** 2)));
const levels = { measure: (values) => [mean(settled(values)), level(values)], within: 0.03, length: 40_000 };
/** The level of a complex tone, and its radians a sample. */
const tone = {
  ...levels,
  within: 0.002,
  measure(values) {
    const x = settled(values);
    let [re, im] = [0, 0];
    for (let n = 2; n < x.length - 1; n += 2) {
      re += x[n] * x[n - 2] + x[n + 1] * x[n - 1];
      im += x[n + 1] * x[n - 2] - x[n] * x[n - 1];
    }
    return [level(values), Math.atan2(im, re)];
  },
};
const carrier = (size) => ({
  signal: phased(
    (n) => 0.1 * n,
    () => size,
  ),
});
const modulated = { ...levels, signal: phased((n) => 5 * Math.sin(0.02 * n)), within: 0.002 };

const BYTES = 6000;
const sent = Array.from({ length: BYTES }, (_, n) => below(256)(n).toString(2).padStart(8, '0')).join('');

/** The bits that are wrong in the second half of a link, wherever it has locked. */
function wrongBits(values) {
  const bits = settled(values).join('');
  const start = sent.indexOf(bits.slice(0, 64));
  return [
    start < 0 || bits.length < 3 * BYTES ? Infinity : [...bits].filter((bit, n) => bit !== sent[start + n]).length,
  ];
}

const PULSE = 'firdes.root_raised_cosine(32, 32, 1/4, 0.35, 11 * 4 * 32)';
const MATCHED = ['fir_filter_xxx', { type: 'ccf', decim: 1, taps: 'firdes.root_raised_cosine(1, 4, 1, 0.35, 45)' }];
const FLL = ['digital_fll_band_edge_cc', { type: 'cc', samps_per_sym: 4, rolloff: 0.35, filter_size: 44, w: 0.02 }];
const CLOCKS = {
  pfb: [
    ['digital_pfb_clock_sync_xxx', { type: 'ccf', sps: 4, loop_bw: 0.0628, taps: PULSE, filter_size: 32, osps: 1 }],
  ],
  gardner: [
    MATCHED,
    ['digital_symbol_sync_xx', { type: 'cc', ted_type: 'digital.TED_GARDNER', sps: 4, loop_bw: 0.02, osps: 1 }],
  ],
  mm: [MATCHED, ['digital_clock_recovery_mm_xx', { type: 'complex', omega: 4, gain_mu: 0.175 }]],
};

function link(title, points, order, receiver, freq_offset = 0.001) {
  const constellation = `points_${points}`;
  const blocks = [
    [
      'digital_constellation_modulator',
      { constellation, differential: 'True', samples_per_symbol: 4, excess_bw: 0.35 },
    ],
    ['channels_channel_model', { noise_voltage: 0.1, freq_offset, epsilon: 1.0002, taps: '0.8+0.5j' }],
    ...receiver,
    ['digital_costas_loop_cc', { w: 0.0628, order }],
    ['digital_constellation_decoder_cb', { constellation }],
    ['digital_diff_decoder_bb', { modulus: order }],
    ...(order === 4 ? [['digital_map_bb', { map: '[0, 1, 3, 2]' }]] : []),
    ['blocks_unpack_k_bits_bb', { k: Math.log2(order) }],
  ];
  return chain('b>b', blocks, {
    title,
    variables: POINTS,
    signal: below(256),
    length: BYTES,
    measure: wrongBits,
    wanted: [0],
    within: 0,
  });
}

const transmitter = (id, audio_rate, max_dev) =>
  chain(
    'f>f',
    [
      [id, { audio_rate, quad_rate: 4 * audio_rate, tau: 75e-6, max_dev, fh: -1 }],
      ['analog_quadrature_demod_cf', { gain: 1 }],
      ['fir_filter_xxx', { type: 'fff', decim: 4, taps: 'firdes.low_pass(1, 4, 0.3, 0.1)' }],
    ],
    { ...levels, signal: (n) => 0.5 * Math.sin(0.2 * n), length: 8000, within: 0.01 },
  );

/** A broadcast at 240 kS/s, with a tone on the left alone. The phase is the integral of its multiplex. */
const stereo = phased((n) => {
  const [t, pilot, audio] = [n / 240e3, 19e3, 1e3];
  const integral = (hertz, turn) => (75e3 / hertz) * Math.sin(2 * Math.PI * hertz * t + turn);
  const sides = integral(2 * pilot - audio, 0) - integral(2 * pilot + audio, 0);
  return 0.2 * integral(audio, -Math.PI / 2) + 0.1 * sides + 0.1 * integral(pilot, -Math.PI / 2);
});

export const SAME_PURPOSE = [
  link('a QPSK link with a polyphase clock', 'rect', 4, CLOCKS.pfb),
  link('a QPSK link with symbol_sync', 'rect', 4, CLOCKS.gardner),
  link('a QPSK link far off frequency, with an FLL', 'rect', 4, [FLL, ...CLOCKS.pfb], 0.04),
  link('a BPSK link with Mueller and Müller', 'bpsk', 2, CLOCKS.mm),

  ...['analog_noise_source_x', 'analog_fastnoise_source_x'].flatMap((id) =>
    ['complex', 'float'].flatMap((type) =>
      ['GAUSSIAN', 'UNIFORM'].map((kind) =>
        source(type, id, { noise_type: `analog.GR_${kind}`, amp: 0.5, seed: 7 }, 40_000, levels),
      ),
    ),
  ),
  source('byte', 'analog_random_source_x', { min: 0, max: 4, num_samps: 200_000, repeat: 'True' }, 200_000, levels),
  source('byte', 'analog_random_uniform_source_x', { minimum: 0, maximum: 200, seed: 7 }, 200_000, {
    ...levels,
    within: 2,
  }),

  ...['agc', 'agc2', 'agc3'].map((name) =>
    one(
      'c>c',
      `analog_${name}_xx`,
      {
        type: 'complex',
        ...(name === 'agc' ? { rate: 0.01 } : { attack_rate: 0.1, decay_rate: 0.01 }),
        reference: 0.7,
        gain: 1,
        max_gain: 65536,
      },
      { ...tone, ...carrier(0.2) },
    ),
  ),
  one('c>c', 'analog_pll_refout_cc', { w: 0.05, min_freq: -0.5, max_freq: 0.5 }, { ...tone, ...carrier(0.2) }),
  one('c>c', 'analog_pll_carriertracking_cc', { w: 0.05, min_freq: 0, max_freq: 0.5 }, { ...tone, ...carrier(0.2) }),
  one('c>f', 'analog_pll_freqdet_cf', { w: 0.3, min_freq: -1, max_freq: 1 }, modulated),
  one(
    'c>c',
    'mmse_resampler_xx',
    { type: 'complex', phase_shift: 0.3, resamp_ratio: 1.3701 },
    { ...tone, ...carrier(1) },
  ),
  one(
    'c>c',
    'pfb_arb_resampler_xxx',
    { type: 'ccf', rrate: 0.7371, nfilts: 32, taps: '[]' },
    { ...tone, ...carrier(1) },
  ),
  one(
    'c>c',
    'pfb_decimator_ccf',
    { decim: 4, taps: '[]', channel: 0, atten: 80 },
    { ...tone, ...carrier(1), within: 0.01 },
  ),
  one(
    'c>f',
    'analog_fm_demod_cf',
    { chan_rate: 64000, audio_decim: 4, deviation: 5000, audio_pass: 3000, audio_stop: 4000, gain: 2, tau: 75e-6 },
    { ...modulated, within: 0.005 },
  ),
  one(
    'c>f',
    'analog_am_demod_cf',
    { chan_rate: 64000, audio_decim: 4, audio_pass: 3000, audio_stop: 4000 },
    {
      ...levels,
      signal: phased(
        (n) => n,
        (n) => 2 + Math.sin(0.1 * n),
      ),
    },
  ),
  one(
    'c>ff',
    'analog_wfm_rcv_pll',
    { quad_rate: 240e3, audio_decimation: 5, deemph_tau: 75e-6 },
    { ...levels, signal: stereo, length: 60_000, within: 0.01 },
  ),
  transmitter('analog_nbfm_tx', 16000, 5000),
  transmitter('analog_wfm_tx', 48000, 75000),
];
