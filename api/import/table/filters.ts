// FIR and recursive filters.
import { windowNamed } from '../python/firdes.js';
import type { Conversion, Row, Stream } from '../row.js';
import { filtered, tapsAt, tapsOf } from '../taps.js';
import { aliased, oneBlock, smoothed, spellings, TURN, turned } from './common.js';

const WINDOWED = 'width, win, beta';
const BAND = `gain, samp_rate, low_cutoff_freq, high_cutoff_freq, ${WINDOWED}`;

/** A block that calls `firdes` itself. A type that ends in c has complex taps. */
function designed(ids: readonly string[], call: string, complexCall = call): Row {
  return {
    ids,
    becomes: '`fir`',
    convert(block) {
      const type = block.option('type');
      const interpolation = type.startsWith('interp') ? block.whole('interp') : undefined;
      block.statedRate('samp_rate', block.input.rate.times(interpolation ?? 1));
      const taps = tapsOf(block.python(`firdes.${type.endsWith('c') ? complexCall : call}`));
      return filtered(block.input, taps, interpolation ? { interpolation } : { decimation: block.whole('decim', '1') });
    },
  };
}

const ofOutputType = (block: Conversion, stream: Stream): Stream =>
  block.option('type') === 'fsf' ? stream.pipe('round', { rounding: 'zero' }) : stream;

function translating(block: Conversion): Stream {
  const [{ input }, taps] = [block, block.taps('taps')];
  const frequency = aliased(block.frequency('center_freq'), input.rate);
  const written = tapsAt(taps, input.rate);
  const mixed = frequency.is(0) && input.spec.type === 'complex' ? input : input.pipe('mixer', { frequency });
  // GNU Radio's oscillator has a phase of 0 at the middle tap.
  const phase = frequency
    .over(input.rate)
    .times(TURN)
    .times((1 - taps.real.length) / 2);
  return turned(mixed.pipe('fir', { taps: written.taps, decimation: block.whole('decim', '1') }), phase, written.gain);
}

export const FILTERS: readonly Row[] = [
  designed(['low_pass_filter', 'filter_fft_low_pass_filter'], `low_pass(gain, samp_rate, cutoff_freq, ${WINDOWED})`),
  designed(['high_pass_filter'], `high_pass(gain, samp_rate, cutoff_freq, ${WINDOWED})`),
  designed(['band_pass_filter'], `band_pass(${BAND})`, `complex_band_pass(${BAND})`),
  designed(['band_reject_filter'], `band_reject(${BAND})`, `complex_band_reject(${BAND})`),
  designed(
    ['root_raised_cosine_filter', 'filter_fft_rrc_filter'],
    'root_raised_cosine(gain, samp_rate, sym_rate, alpha, ntaps)',
  ),
  {
    ids: spellings('fir_filter_xxx', 'fft_filter_xxx'),
    becomes: '`fir`',
    convert: (block) =>
      ofOutputType(block, filtered(block.input, block.taps('taps'), { decimation: block.whole('decim', '1') })),
  },
  {
    ids: spellings('interp_fir_filter_xxx'),
    becomes: '`fir`',
    convert: (block) =>
      ofOutputType(block, filtered(block.input, block.taps('taps'), { interpolation: block.whole('interp') })),
  },
  { ids: spellings('freq_xlating_fir_filter_xxx'), becomes: '`mixer`, `fir`', convert: translating },
  oneBlock('hilbert_fc', 'hilbert', (block) => ({
    length: block.whole('num_taps').map((length) => length | 1, true),
    window: windowNamed(block.value('win', '0')).name,
    beta: block.number('beta', '6.76'),
  })),
  {
    ...oneBlock('dc_blocker_xx', 'dc_blocker', (block) => ({
      samples: block.whole('length'),
      stages: block.flag('long_form', 'True') ? 4 : 2,
    })),
    ids: ['dc_blocker_xx', 'gr_dc_blocker'],
  },
  {
    ids: spellings('single_pole_iir_filter_xx'),
    becomes: '`iir`',
    convert: (block) => smoothed(block.input, block.number('alpha')),
  },
];
