// Timing and carrier recovery. Each becomes a loop of ours with the same purpose.
import type { Conversion, Row, Stream } from '../row.js';
import { filtered } from '../taps.js';
import { Term } from '../term.js';
import { NOISE_BANDWIDTH } from './analog.js';
import { chosen, countOf, smoothed, spellings, TURN, upTo } from './common.js';

/** The widest that our loops can be, over the symbol rate. They widen by themselves until they lock. */
const WIDEST = { timing: 0.005, carrier: 0.1 };
const OWN_TIMING = 'it is our own timing loop, which has its own detector, and locks at another symbol';

const within = (bandwidth: Term, most: number) => (bandwidth.value > 0 && bandwidth.value < most ? bandwidth : most);

/** The ports on which GNU Radio shows the inside of its loop. */
function withProbes(block: Conversion, outputs: readonly Stream[]): Stream[] {
  if (block.outputCount <= outputs.length) return [...outputs];
  block.note(`its outputs from ${outputs.length} on show the inside of GNU Radio's loop, and are zeros here`);
  const zeros = outputs[0].pipe('magnitude').pipe('mute');
  return upTo(block.outputCount).map((port) => outputs[port] ?? zeros);
}

function timed(block: Conversion, input: Stream, period: Term, bandwidth: Term): Stream[] {
  const symbolRate = input.rate.over(period);
  const symbols = input.pipe('symbol_sync', { symbolRate, bandwidth: within(bandwidth, WIDEST.timing) });
  const samples = block.whole('osps', '1');
  if (samples.value === 1) return withProbes(block, [symbols]);
  block.note('each symbol is repeated, in place of the samples between symbols');
  return withProbes(block, [symbols.pipe('hold', { samples })]);
}

/** One path of a bank of matched filters: the one through the middle tap. */
function matched(block: Conversion, tapsKey: string, countKey: string): Stream {
  const [{ real }, filters] = [block.taps(tapsKey), countOf(block, countKey).value];
  const middle = Math.floor(real.length / 2);
  return filtered(block.input, { real: real.filter((_, n) => (n - middle) % filters === 0) });
}

/** The angle from each sample to the next. */
const stepsOf = (stream: Stream) => stream.pipe('fm_demod', { deviation: stream.rate.over(TURN) });

function costas(block: Conversion): Stream[] {
  // It locks with the points of 8PSK off the axes, where ours lie on them.
  const order = `${block.whole('order').value}`;
  const constellation = chosen({ 2: 'bpsk', 4: 'qpsk', 8: '8psk' }, order);
  const bandwidth = within(block.number('w').times(NOISE_BANDWIDTH), WIDEST.carrier);
  const upright = block.input.pipe('carrier_sync', { constellation, bandwidth, equalizer: 0 });
  const symbols = order === '8' ? upright.pipe('gain', { phase: Term.PI.over(8) }) : upright;
  const carrier = block.add('multiply', {}, block.input, symbols.pipe('conjugate'));
  return withProbes(block, [symbols, stepsOf(carrier), carrier.pipe('angle')]);
}

/** The middle of the spectrum is the mean angle from each sample to the next. The mean must span many symbols. */
function centred(block: Conversion): Stream[] {
  const { input } = block;
  const turns = block.add('multiply', {}, input, input.pipe('delay', { samples: 1 }).pipe('conjugate'));
  const frequency = smoothed(turns, block.number('w').over(block.number('samps_per_sym').times(256))).pipe('angle');
  const carrier = frequency.pipe('vco', { sensitivity: input.rate.over(TURN).negated() });
  return withProbes(block, [block.add('multiply', {}, input, carrier), frequency.scaled(-1), carrier.pipe('angle')]);
}

export const SYNCHRONIZERS: readonly Row[] = [
  {
    ids: ['digital_symbol_sync_xx'],
    becomes: '`symbol_sync`',
    differs: OWN_TIMING,
    convert(block) {
      const hasFilter = block.constant('resamp_type', '0') === 'IR_PFB_MF';
      const input = hasFilter ? matched(block, 'pfb_mf_taps', 'nfilters') : block.input;
      return timed(block, input, block.number('sps'), block.number('loop_bw').over(TURN));
    },
  },
  {
    ids: spellings('digital_pfb_clock_sync_xxx'),
    becomes: '`fir`, `symbol_sync`',
    differs: OWN_TIMING,
    convert: (block) =>
      timed(
        block,
        matched(block, 'taps', 'filter_size'),
        block.number('sps'),
        block.number(['loop_bw', 'alpha']).over(TURN),
      ),
  },
  {
    ids: spellings('digital_clock_recovery_mm_xx'),
    becomes: '`symbol_sync`',
    differs: OWN_TIMING,
    convert: (block) => timed(block, block.input, block.number('omega'), block.number('gain_mu').over(4)),
  },
  {
    ids: spellings('digital_costas_loop_cc'),
    becomes: '`carrier_sync`',
    differs: 'it is our own carrier loop, which gives unit power, and may lock at another turn of the constellation',
    convert: costas,
  },
  {
    ids: spellings('digital_fll_band_edge_cc'),
    becomes: '`iir`, `angle`, `vco`, `multiply`',
    differs: 'it centres the spectrum by its mean frequency, not by its band edges',
    convert: centred,
  },
];
