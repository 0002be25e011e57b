// Rational and polyphase resamplers.
import { PhasebankError } from '../../../core/errors.js';
import type { Conversion, Row, Stream } from '../row.js';
import { filtered, type Taps, tapsOf } from '../taps.js';
import { Term, type TermLike } from '../term.js';
import { countOf, upTo } from './common.js';

const MOST_INTERPOLATION = 512;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** Taps, unless the block is left to design its own. */
export function givenTaps(block: Conversion): Taps | undefined {
  const taps = block.value('taps', 'None') === null ? undefined : block.taps('taps');
  return taps?.real.length ? taps : undefined;
}

/** A filter whose first output is the one at `offset`, at the high rate. */
export function filteredFrom(
  input: Stream,
  taps: Taps,
  interpolation: TermLike,
  decimation: TermLike,
  offset: number,
): Stream {
  const step = Term.of(decimation).value;
  const all = filtered(input, taps, { interpolation, decimation, offset: offset % step });
  return offset < step ? all : all.pipe('skip', { samples: Math.floor(offset / step) });
}

function rational(block: Conversion): Stream {
  let [interpolation, decimation] = ['interp', 'decim'].map((key) => countOf(block, key, '1', 2 ** 31));
  let taps = givenTaps(block);
  if (!taps) {
    const common = gcd(interpolation.value, decimation.value);
    [interpolation, decimation] = [interpolation.over(common), decimation.over(common)];
    const [up, band] = [interpolation.value, Math.min(1, interpolation.value / decimation.value)];
    const flat = (block.flag('fbw') && block.number('fbw').value) || 0.4;
    const [cutoff, width] = [(band * (0.5 + flat)) / 2, band * (0.5 - flat)];
    taps = tapsOf(block.python(`firdes.low_pass(${up}, ${up}, ${cutoff}, ${width}, window.WIN_KAISER, 7)`));
  }
  // It gives nothing until its history is full.
  const offset = (Math.ceil(taps.real.length / interpolation.value) - 1) * interpolation.value;
  return filteredFrom(block.input, taps, interpolation, decimation, offset);
}

/** The ratio as two small whole numbers, if float32 cannot tell them apart. */
export function fractionOf(ratio: number): [interpolation: number, decimation: number] | undefined {
  const isWhole = (value: number) => Math.abs(value / Math.round(value) - 1) < 1e-7;
  const up = upTo(MOST_INTERPOLATION + 1).find((n) => isWhole(n / ratio));
  return up ? [up, Math.round(up / ratio)] : undefined;
}

/** A bank of filters with a straight line between neighbours is one FIR filter, when the ratio is a fraction. */
export function arbitrary(input: Stream, taps: Taps, filters: number, [up, down]: readonly number[]): Stream {
  const { length } = taps.real;
  const start = Math.floor(length / 2) % filters;
  if (filters % up === 0) return filteredFrom(input, taps, filters, (down * filters) / up, start);
  const offset = Math.floor((start * up) / filters);
  const places = upTo(offset + Math.ceil(((length - start) * up) / filters)).map(
    (n) => start + ((n - offset) * filters) / up,
  );
  const between = (h: readonly number[]) =>
    places.map((place) => {
      const n = Math.floor(place);
      return h[n] + (place - n) * ((h[n + 1] ?? h[n]) - h[n]);
    });
  const fine = { real: between(taps.real), imaginary: taps.imaginary && between(taps.imaginary) };
  return filteredFrom(input, fine, up, down, offset);
}

function polyphase(block: Conversion): Stream {
  const [{ input }, ratio, taps] = [block, block.number(['rrate', 'rate']), givenTaps(block)];
  if (!(ratio.value > 0)) throw new PhasebankError('its rate must be above 0');
  const [filters, fraction] = [countOf(block, 'nfilts', '32').value, fractionOf(ratio.value)];
  if (taps && fraction && taps.real.length * fraction[0] < filters << 16)
    return arbitrary(input, taps, filters, fraction);
  block.note('it resamples with a filter of our own design');
  const gain = taps ? taps.real.reduce((sum, tap) => sum + tap) / filters : 1;
  return input.pipe('resampler', { outputRate: input.rate.times(ratio) }).scaled(gain);
}

export const RESAMPLERS: readonly Row[] = [
  {
    ids: ['rational_resampler_xxx', 'rational_resampler_base_xxx', 'blks2_rational_resampler_xxx'],
    becomes: '`fir`',
    convert: rational,
  },
  { ids: ['pfb_arb_resampler_xxx', 'pfb_arb_resampler_ccf'], becomes: '`fir` or `resampler`', convert: polyphase },
];
