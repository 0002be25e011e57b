// The steps from a transmitter's bank of mixers to a polyphase bank: those of the receiver, run backwards.
import { MOST_IN_ALL } from '../../blocks/banks/centres.js';
import { gcd } from '../../core/stream/rational.js';
import { plural } from '../../core/values/words.js';
import type { Grid } from './grid.js';
import type { MixerBank, Sending } from './mixer-bank.js';
import { type DerivationStep, type Route, type StepBlock, tooLarge } from './steps.js';

const COMBINE: StepBlock = ['combine', 'sum', {}];
const PLACE = { direction: 'up', frequency: '$frequencies' };
const BANDS = { frequency: '$frequencies', taps: '$taps' };
const UP = { interpolation: '$interpolation' };

/** `grid` may be the reason why there is none. */
export function transmitterRoute(bank: MixerBank, sending: Sending, grid: Grid | string): Route {
  const { frequencies, taps, flush, input } = bank;
  const { positions, interpolation } = sending;
  const { length } = input.spec.channels;
  const pick: StepBlock[] =
    positions.length === length && positions.every((position, c) => position === c)
      ? []
      : [
          ['number', 'renumber', { channels: `0..${length - 1}` }],
          ['pick', 'copy_channels', { channels: `[${positions.join(', ')}]` }, 'What each carrier sends.'],
        ];
  const tail: StepBlock[] = flush
    ? [['tail', 'pad', { samples: taps.length - 1 }, 'Zeros let the filter ring out.']]
    : [];
  const original: DerivationStep = {
    name: 'mixer-bank',
    change: 'The start: for each channel a low-pass filter that interpolates, then a mixer at the full rate.',
    reason: 'x[n] = Σ_k exp(j2πf_k·n/fs)·Σ_m s_k[m]·h[n − mU]. Every later step gives these samples.',
    chain: [
      ...pick,
      ['shape', 'fir', { taps: '$taps', ...UP, ...(flush && { flush }) }],
      ['place', 'mixer', PLACE],
      COMBINE,
    ],
  };
  if (frequencies.length * taps.length > MOST_IN_ALL.taps) return { steps: [original], stop: tooLarge('taps') };
  const bandpass: DerivationStep = {
    name: 'band-pass',
    change: 'The mixer moves before the filter, whose taps become a complex band-pass (the equivalency theorem).',
    reason:
      'exp(j2πfn/fs) splits into a factor in n − mU, which joins the taps, and one in mU, which joins the samples. ' +
      'For now it costs more: the taps are complex, and they meet every zero.',
    chain: [
      ...pick,
      ['spread', 'fir', { taps: [1], ...UP }, 'One tap filters nothing: this only puts U − 1 zeros after each sample.'],
      ['place', 'mixer', PLACE, 'Still at the full rate.'],
      ...tail,
      ['shape', 'bandpass_interpolator', BANDS, 'The taps h[r]·exp(j2πfr/fs) keep the image on the carrier.'],
      COMBINE,
    ],
  };
  const lowRate: DerivationStep = {
    name: 'low-rate-mixer',
    change: 'The mixer moves before the zeros, and the filter skips them (the noble identity).',
    reason: 'Only one sample in U of the oscillator meets data, and those make an oscillator at its alias.',
    chain: [
      ...pick,
      ['place', 'mixer', { ...PLACE, frequency: '$aliases' }, 'One of the images now lies on each carrier.'],
      ['shape', 'bandpass_interpolator', { ...BANDS, ...UP }, 'Each output uses one tap in U.'],
      COMBINE,
    ],
  };
  // A tail of L − 1 samples is no whole number of frames, so only a block that flushes can give it.
  const steps = flush ? [original, bandpass] : [original, bandpass, lowRate];
  if (typeof grid === 'string') return { steps, stop: grid };
  if (new Set(grid.channels).size < grid.channels.length) {
    return { steps, stop: 'Two of the mixers share a carrier, and a bank has one input for each. Add the two first.' };
  }
  const states = plural(grid.paths / gcd(grid.paths, interpolation), 'state');
  const stages: StepBlock[] = flush
    ? [['bank', 'synthesizer', { paths: '$paths', taps: '$taps', ...UP, flush }, 'The FFT, the shifter and the paths.']]
    : [
        ['dft', 'fft', { direction: 'inverse', paths: '$paths', ...UP }, 'One period of all the carriers, added up.'],
        ['align', 'shifter', {}, `All that is left of the mixers: a circular shift with ${states}.`],
        ['filter', 'polyphase_bank', { paths: '$paths', taps: '$taps' }, 'Port p has taps p, p + U, p + 2U, ...'],
        ['collect', 'commutator', { ports: '$interpolation' }, 'The rate rises here, after all the arithmetic.'],
      ];
  const centre: StepBlock[] = grid.origin.equals(0)
    ? []
    : [
        [
          'centre',
          'mixer',
          { ...PLACE, frequency: '$origin' },
          'The grid misses 0 Hz. One mixer moves all channels there.',
        ],
      ];
  const shared: DerivationStep = {
    name: 'fft',
    change: 'The phases leave the taps, so the channels add up before one real filter, and that sum is an inverse FFT.',
    reason:
      'At f = k·fs/M the taps r, r + M, r + 2M, ... share the phase exp(j2πkr/M). So they all take ' +
      'Σ_k s_k·exp(j2πkr/M), and the cost no longer depends on how many channels are sent.',
    chain: [...pick, ['bins', 'renumber', { channels: '$channels' }, 'The bin of each carrier.'], ...stages, ...centre],
    grid,
  };
  return { steps: [...steps, shared] };
}
