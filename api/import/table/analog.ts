// Modulators, demodulators, and the loops that go with them.
import type { Conversion, Row, Stream } from '../row.js';
import { filtered, rescaled, tapsOf } from '../taps.js';
import { Term, type TermLike } from '../term.js';
import { rmsOf, spellings, TURN } from './common.js';

const OWN_FILTER = 'its low-pass filter has the same band edges, but is of our own design';
const OWN_LOOP = 'it is our own loop, which settles differently';
/** A loop's noise bandwidth over the sample rate, for each unit of GNU Radio's loop bandwidth. */
export const NOISE_BANDWIDTH = 1.0607;

/** Where the bilinear transform must put an analog corner, in radians a sample, for it to stay in place. */
const warped = (corner: number) => Math.tan(corner / 2);

function deemphasized(audio: Stream, tau: Term, rate: Term): Stream {
  if (tau.value <= 0) return audio;
  const k = tau.times(rate).map((samples) => warped(1 / samples));
  return audio.pipe('iir', { numerator: [k, k], denominator: [k.plus(1), k.minus(1)] });
}

/** It rises from 1/τ, and levels off at `fh`. */
function preemphasized(block: Conversion, audio: Stream, rate: Term): Stream {
  const zero = block
    .number('tau', '75e-6')
    .times(rate)
    .map((samples) => warped(1 / samples));
  const pole = block
    .number('fh', '-1')
    .over(rate)
    .map((top) => warped(2 * Math.PI * (top > 0 && top < 0.5 ? top : 0.4625)));
  const terms = (k: Term) => [Term.of(1).plus(Term.of(1).over(k)), Term.of(1).minus(Term.of(1).over(k))];
  return audio.pipe('iir', { numerator: terms(zero), denominator: terms(pole) });
}

/** The discriminator of a receiver that takes its input to have the rate `stated`. */
const discriminated = ({ input }: Conversion, deviation: TermLike, stated: Term): Stream =>
  input.pipe('fm_demod', { deviation: rescaled(Term.of(deviation), stated, input.rate) });

/** An equiripple filter, with edges that are stated for the rate `stated`. */
function equiripple(edges: readonly TermLike[], attenuation: number, stated: Term, actual: Term) {
  const [passband, stopband] = edges.map((edge) => rescaled(Term.of(edge), stated, actual));
  return { design: 'auto', passband, stopband, attenuation };
}

function audioBand(block: Conversion, audio: Stream, stated: Term): Stream {
  const taps = equiripple([block.number('audio_pass'), block.number('audio_stop')], 60, stated, audio.rate);
  return audio.pipe('fir', { taps, decimation: block.whole('audio_decim') });
}

function wideReceiver(block: Conversion): Stream {
  const [rate, decimation] = [block.statedRate('quad_rate'), block.whole('audio_decimation')];
  const band = 'quad_rate / audio_decimation / 32';
  const taps = tapsOf(block.python(`firdes.low_pass(1, quad_rate, 15 * ${band}, ${band})`));
  const audio = filtered(discriminated(block, 75e3, rate), taps, { decimation });
  return deemphasized(audio, Term.of(75e-6), rate.over(decimation));
}

function stereoReceiver(block: Conversion): Stream[] {
  const [rate, decimation] = [block.statedRate('quad_rate'), block.whole('audio_decimation')];
  // Our decoder takes 90 % of the deviation as full scale, since the pilot has the rest.
  const stereo = discriminated(block, 75e3, rate).pipe('stereo_demod', { decimation }).scaled(0.9);
  const audio = deemphasized(stereo, block.number('deemph_tau', '75e-6'), rate.over(decimation));
  return [0, 1].map((side) => audio.pipe('select', { channels: [side] }));
}

function narrowReceiver(block: Conversion): Stream {
  const rate = block.statedRate('quad_rate');
  const audio = deemphasized(
    discriminated(block, block.number('max_dev', '5e3'), rate),
    block.number('tau', '75e-6'),
    rate,
  );
  const decimation = rate.over(block.number('audio_rate')).map(Math.round, true);
  return filtered(audio, tapsOf(block.python('firdes.low_pass(1, quad_rate, 2700, 500)')), { decimation });
}

function transmitter(id: string, edges: readonly number[]): Row {
  return {
    ids: [`analog_${id}`, `blks2_${id}`],
    becomes: '`fir`, `iir`, `fm_mod`',
    differs: OWN_FILTER,
    convert(block) {
      const [{ input }, rate] = [block, block.number('quad_rate')];
      const interpolation = rate.over(block.statedRate('audio_rate')).map(Math.round, true);
      const taps = equiripple(edges, 70, rate, input.rate.times(interpolation));
      const audio = interpolation.value === 1 ? input : input.pipe('fir', { taps, interpolation });
      const deviation = rescaled(block.number('max_dev'), rate, audio.rate);
      return preemphasized(block, audio, rate).pipe('fm_mod', { deviation });
    },
  };
}

const hertz = (block: Conversion, key: string) => block.number(key).times(block.input.rate).over(TURN);

function locked(block: Conversion, output: string): Stream {
  const [low, high] = [hertz(block, 'min_freq'), hertz(block, 'max_freq')].sort((a, b) => a.value - b.value);
  const { rate } = block.input;
  const [bandwidth, range] = [block.number('w').times(NOISE_BANDWIDTH).times(rate), high.minus(low).over(2)];
  const frequency = high.plus(low).over(2);
  const isWhole = Math.abs(frequency.value) + range.value >= rate.value / 2;
  const limited = bandwidth.value > rate.value / 10 ? rate.over(10) : bandwidth;
  return block.input.pipe('pll', { bandwidth: limited, ...(isWhole ? {} : { frequency, range }), output });
}

const loop = (id: string, becomes: string, convert: Row['convert']): Row => ({
  ids: spellings(id),
  becomes,
  differs: OWN_LOOP,
  convert,
});

function agc(block: Conversion): Stream {
  const seconds = (key: string) => Term.of(1).over(block.number([key, 'rate']).times(block.input.rate));
  const most = block.number('max_gain', '0');
  return block.input.pipe('agc', {
    level: block.number('reference'),
    attack: seconds('attack_rate'),
    decay: seconds('decay_rate'),
    maxGain: most.value > 0 ? most.map((gain) => Math.round(20 * Math.log10(gain))) : undefined,
  });
}

function squelch(block: Conversion): Stream {
  if (block.flag('gate')) block.note('while it is closed it gives zeros, where GNU Radio gives nothing');
  if (block.flag('ramp')) block.note('it opens and closes at once, with no ramp');
  const level = rmsOf(block.input, block.number('alpha')).pipe('decibels');
  return block.add('multiply', {}, block.input, level.pipe('threshold', { high: block.number('threshold') }));
}

const oscillator = (block: Conversion): Stream =>
  block.input.pipe('vco', {
    sensitivity: block.frequency('sensitivity').over(TURN),
    amplitude: block.number('amplitude'),
  });

const both = (id: string) => [`analog_${id}`, `blks2_${id}`];

export const ANALOG: readonly Row[] = [
  {
    ids: spellings('analog_quadrature_demod_cf'),
    becomes: '`fm_demod`',
    convert(block) {
      const [{ input }, gain] = [block, block.number('gain')];
      // A deviation is above 0 and within the band, so any other gain follows it.
      if (gain.value >= 1 / Math.PI) return input.pipe('fm_demod', { deviation: input.rate.over(TURN.times(gain)) });
      return input.pipe('fm_demod', { deviation: input.rate.over(TURN) }).scaled(gain);
    },
  },
  {
    ids: spellings('analog_frequency_modulator_fc'),
    becomes: '`fm_mod`',
    convert(block) {
      const [{ input }, step] = [block, block.number('sensitivity')];
      if (step.value > 0 && step.value < Math.PI)
        return input.pipe('fm_mod', { deviation: hertz(block, 'sensitivity') });
      return input.scaled(step).pipe('fm_mod', { deviation: input.rate.over(TURN) });
    },
  },
  { ids: spellings('blocks_vco_c'), becomes: '`vco`', convert: oscillator },
  {
    ids: spellings('blocks_vco_f'),
    becomes: '`vco`, `real_part`',
    convert: (block) => oscillator(block).pipe('real_part'),
  },
  {
    ids: both('fm_deemph'),
    becomes: '`iir`',
    convert: (block) => deemphasized(block.input, block.number('tau', '75e-6'), block.statedRate('samp_rate')),
  },
  {
    ids: both('fm_preemph'),
    becomes: '`iir`',
    convert: (block) => preemphasized(block, block.input, block.statedRate('samp_rate')),
  },
  { ids: both('wfm_rcv'), becomes: '`fm_demod`, `fir`, `iir`', convert: wideReceiver },
  { ids: both('nbfm_rx'), becomes: '`fm_demod`, `iir`, `fir`', convert: narrowReceiver },
  {
    ids: both('wfm_rcv_pll'),
    becomes: '`fm_demod`, `stereo_demod`, `iir`',
    differs: 'it is our own stereo decoder, with other filters and another delay',
    convert: stereoReceiver,
  },
  {
    ids: both('fm_demod_cf'),
    becomes: '`fm_demod`, `iir`, `fir`',
    differs: OWN_FILTER,
    convert(block) {
      const rate = block.statedRate('chan_rate');
      const tau = block.flag('tau') ? block.number('tau') : Term.of(0);
      const audio = deemphasized(discriminated(block, block.number('deviation'), rate), tau, rate);
      return audioBand(block, audio, rate).scaled(block.number('gain', '1'));
    },
  },
  {
    ids: both('am_demod_cf'),
    becomes: '`magnitude`, `add_constant`, `fir`',
    differs: OWN_FILTER,
    convert(block) {
      const envelope = block.input.pipe('magnitude').pipe('add_constant', { value: -1 });
      return audioBand(block, envelope, block.statedRate('chan_rate')).scaled(0.5);
    },
  },
  transmitter('nbfm_tx', [4500, 7000]),
  transmitter('wfm_tx', [16e3, 18e3]),
  loop('analog_pll_refout_cc', '`pll`', (block) => locked(block, 'carrier')),
  loop('analog_pll_carriertracking_cc', '`pll`', (block) => locked(block, 'baseband')),
  loop('analog_pll_freqdet_cf', '`pll`', (block) => locked(block, 'frequency').scaled(TURN.over(block.input.rate))),
  {
    ids: spellings('analog_agc_xx', 'analog_agc2_xx', 'analog_agc3_xx'),
    becomes: '`agc`',
    differs: OWN_LOOP,
    convert: agc,
  },
  {
    ids: spellings('analog_pwr_squelch_xx', 'analog_simple_squelch_cc'),
    becomes: '`rms`, `decibels`, `threshold`, `multiply`',
    convert: squelch,
  },
];
