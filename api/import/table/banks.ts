// Polyphase banks and transforms.
import { WINDOW_NAMES, windowOf } from '../../../core/design/windows.js';
import { PhasebankError } from '../../../core/errors.js';
import type { Conversion, Row, Setting, Stream } from '../row.js';
import { tapsAt } from '../taps.js';
import { Term, type TermLike } from '../term.js';
import { countOf, smoothed, spellings, TURN, turned, upTo } from './common.js';
import { givenTaps } from './resamplers.js';

/** Our banks count their channels from −floor(M/2). */
const signed = (bin: number, paths: number) => (bin >= paths / 2 ? bin - paths : bin);

/** The prototype of a bank that runs at `rate`, with channels `spacing` apart. */
function prototype(
  block: Conversion,
  rate: Term,
  spacing: Term,
  interpolation?: TermLike,
): { taps: Setting; gain: Term } {
  const taps = givenTaps(block);
  if (taps) return tapsAt(taps, rate, interpolation);
  block.note('its filter is of our own design');
  const [passband, stopband, attenuation] = [spacing.times(0.4), spacing.times(0.6), block.number('atten', '100')];
  return { taps: { design: 'kaiser', passband, stopband, attenuation }, gain: Term.of(1) };
}

function channelMap(block: Conversion, ports: number): number[] {
  const map = block.numbers('ch_map', '[]').map(({ value }) => value);
  if (map.length > 0 && map.length < ports) throw new PhasebankError('ch_map is shorter than its ports');
  return map.length > 0 ? map.slice(0, ports) : upTo(ports);
}

/** GNU Radio's bank gives its first output after a whole frame, and channel k is turned by −2πk(D + 1)/M. */
function channelized(block: Conversion, paths: Term, decimation: Term, bins: readonly number[]): Stream[] {
  const { input } = block;
  const { taps, gain } = prototype(block, input.rate, input.rate.over(paths));
  const channels = bins.map((bin) => signed(bin, paths.value));
  const offset = decimation.minus(1);
  const bank = input.pipe('channelizer', {
    paths,
    decimation: decimation === paths ? undefined : decimation,
    offset,
    taps,
    channels: [...new Set(channels)],
  });
  return channels.map((k) => {
    const phase = TURN.times((-k * (decimation.value + 1)) % paths.value).over(paths.value);
    return turned(channels.length > 1 ? bank.pipe('select', { channels: [k] }) : bank, phase, gain);
  });
}

function channelizer(block: Conversion): Stream[] {
  const [paths, oversampling] = [countOf(block, 'nchans'), block.number('osr', '1')];
  const decimation = oversampling.is(1) ? paths : paths.over(oversampling).map(Math.round, true);
  return channelized(block, paths, decimation, channelMap(block, Math.max(1, block.outputCount)));
}

function synthesizer(block: Conversion): Stream {
  const [interpolation, isDouble, { rate }] = [countOf(block, 'numchans'), block.flag('twox'), block.input];
  const paths = interpolation.times(isDouble ? 2 : 1);
  const bins = channelMap(block, block.inputs.length);
  const { taps, gain } = prototype(block, rate.times(interpolation), rate.over(isDouble ? 2 : 1), interpolation);
  const inputs = block.inputs.map((input, port) => input.scaled(isDouble && bins[port] % 2 ? -1 : 1));
  const channels = bins.map((bin) => signed(bin, paths.value));
  return block
    .add('bundle', {}, ...inputs)
    .pipe('synthesizer', { paths, interpolation, taps, channels })
    .scaled(gain);
}

/** A window that we have a name for is written by that name. */
function windowed(frames: Stream, weights: readonly Term[]): Stream {
  const matches = (shape: Float64Array) => weights.every(({ value }, n) => Math.abs(value - shape[n]) < 1e-9);
  const window =
    weights.length === 0 ? 'rectangular' : WINDOW_NAMES.find((name) => matches(windowOf(name, weights.length, 6.76)));
  if (window === 'rectangular') return frames;
  return frames.pipe('channel_window', window ? { window } : { weights });
}

/** The bundle from the channel in place `first`, round in a circle. */
function rotated(frames: Stream, first: number): Stream {
  const last = frames.spec.channels.length - 1;
  return last === 0 ? frames : frames.pipe('copy_channels', { channels: [`${first}..${last}`, `0..${first - 1}`] });
}

function transform(input: Stream, isForward: boolean, isShifted: boolean): Stream {
  const half = input.spec.channels.length / 2;
  if (!isForward) return (isShifted ? rotated(input, Math.floor(half)) : input).pipe('fft', { direction: 'inverse' });
  const bins = input.pipe('fft', { direction: 'forward' });
  return isShifted ? rotated(bins, Math.ceil(half)) : bins;
}

function logPower(block: Conversion): Stream {
  const size = countOf(block, 'fft_size');
  const frameRate = block.statedRate('sample_rate').over(size);
  const decimation = frameRate.over(block.number('frame_rate')).map((ratio) => Math.max(1, Math.round(ratio)), true);
  const frames = block.input
    .pipe('deinterleave', { channels: size })
    .pipe('downsample', { decimation, offset: decimation.minus(1) })
    .pipe('channel_window', { window: 'blackman_harris' });
  const power = transform(frames, true, block.flag('shift')).pipe('magnitude', { squared: true });
  const energy = windowOf('blackman_harris', size.value, 0).reduce((sum, weight) => sum + weight ** 2, 0);
  const offset = block
    .number('ref_scale', '2')
    .map((scale) => -10 * Math.log10(size.value * energy * (scale / 2) ** 2));
  const averaged = block.flag('average') ? smoothed(power, block.number('avg_alpha')) : power;
  return averaged.pipe('decibels', { factor: 10, offset });
}

export const BANKS: readonly Row[] = [
  { ids: ['pfb_channelizer_ccf'], becomes: '`channelizer`, `select`', convert: channelizer },
  {
    ids: ['pfb_decimator_ccf'],
    becomes: '`channelizer`',
    convert(block) {
      const paths = countOf(block, 'decim');
      return channelized(block, paths, paths, [block.whole('channel', '0').value]);
    },
  },
  {
    ids: ['pfb_interpolator_ccf'],
    becomes: '`fir`',
    convert(block) {
      const [{ input }, interpolation] = [block, countOf(block, 'interp')];
      const { taps, gain } = prototype(block, input.rate.times(interpolation), input.rate, interpolation);
      return input.pipe('fir', { taps, interpolation }).scaled(gain);
    },
  },
  { ids: ['pfb_synthesizer_ccf'], becomes: '`bundle`, `synthesizer`', convert: synthesizer },
  {
    ids: spellings('fft_vxx'),
    becomes: '`channel_window`, `fft`',
    convert: (block) =>
      transform(
        windowed(block.input, block.numbers('window', '[]')),
        block.flag('forward', 'True'),
        block.flag('shift'),
      ),
  },
  {
    ids: ['logpwrfft_x', 'blks2_logpwrfft_x'],
    becomes: '`deinterleave`, `channel_window`, `fft`, `decibels`',
    convert: logPower,
  },
];
