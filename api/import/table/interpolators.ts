// The MMSE resampler, and the channel model, which makes its clock error with one.
import { PhasebankError } from '../../../core/errors.js';
import type { Conversion, Row, Stream } from '../row.js';
import { filtered } from '../taps.js';
import { Term } from '../term.js';
import { aliased, seedOf, timesComplex, upTo } from './common.js';
import { filteredFrom, fractionOf } from './resamplers.js';

/** It reads eight samples, and gives a value after the fourth, at one of 128 steps to the next. */
const [SPAN, LEAD, STEPS] = [8, 3, 128];

/** The autocorrelation of a signal that is flat to a quarter of the sample rate. */
const correlation = (lag: number) => (lag === 0 ? 1 : Math.sin((Math.PI * lag) / 2) / ((Math.PI * lag) / 2));

/** The weights with the least mean square error at this place, from the normal equations. */
function weightsAt(place: number): number[] {
  const rows = upTo(SPAN).map((i) => [...upTo(SPAN).map((k) => correlation(i - k)), correlation(i - place)]);
  for (const [i, pivot] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivot)) {
      const share = row[i] / pivot[i];
      for (let k = i; k <= SPAN; k++) row[k] -= share * pivot[k];
    }
  }
  return rows.map((row, i) => row[SPAN] / row[i]);
}

/** Output m is the input at 3 + phase + m·step. */
function interpolated(block: Conversion, step: Term, phase = Term.of(0)): Stream {
  if (!(step.value > 0)) throw new PhasebankError('its ratio must be above 0');
  if (!(phase.value >= 0 && phase.value <= 1)) throw new PhasebankError('its phase must be from 0 to 1');
  const [{ input }, fraction] = [block, fractionOf(1 / step.value)];
  if (step.value === 1 && phase.value === 0) return input.pipe('skip', { samples: LEAD });
  if (!fraction) {
    block.note('it resamples with a filter of our own design');
    const early = input.pipe('offset', { timing: phase.plus(LEAD).negated() });
    return early.pipe('resampler', { outputRate: input.rate.over(step) });
  }
  const [up, down] = fraction;
  const whole = Math.floor(phase.value * up);
  const paths = upTo(up).map((path) =>
    weightsAt(LEAD + Math.round(STEPS * (phase.value + (path - whole) / up)) / STEPS),
  );
  const real = upTo(SPAN * up).map((n) => paths[n % up][SPAN - 1 - Math.floor(n / up)]);
  return filteredFrom(input, { real }, up, down, (SPAN - 1) * up + whole);
}

function channel(block: Conversion): Stream {
  const [{ rate }, epsilon, paths] = [block.input, block.number('epsilon', '1'), block.complexes('taps', '1')];
  let stream = interpolated(block, epsilon);
  // A receiver does not know that its clock is off, and the offset's phase starts at the first output.
  stream = stream.pipe('retime', { sampleRate: epsilon.value === 1 ? undefined : rate });
  stream = paths.length === 1 ? timesComplex(stream, paths[0]) : filtered(stream, block.taps('taps'));
  const [shift, voltage] = [block.number('freq_offset', '0'), block.number('noise_voltage', '0')];
  if (!shift.is(0)) stream = stream.pipe('offset', { frequency: aliased(shift.times(rate), rate) });
  if (voltage.is(0)) return stream;
  return block.add(
    'add',
    {},
    stream,
    block.add('noise_source', { sampleRate: rate, seed: seedOf(block) }).scaled(voltage),
  );
}

export const INTERPOLATORS: readonly Row[] = [
  {
    ids: ['mmse_resampler_xx', 'fractional_resampler_xx', 'fractional_interpolator_xx', 'mmse_interpolator_xx'],
    becomes: '`fir` or `resampler`',
    convert: (block) =>
      interpolated(block, block.number(['resamp_ratio', 'interp_ratio']), block.number('phase_shift', '0')),
  },
  {
    ids: ['channels_channel_model', 'channel_model', 'gr_channel_model'],
    becomes: '`resampler`, `fir`, `offset`, `noise_source`',
    differs: 'its random numbers are not the ones that GNU Radio draws',
    convert: channel,
  },
];
