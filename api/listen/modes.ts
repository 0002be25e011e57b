// What each mode asks of the planner, and the blocks that turn its channels into audio.
import type { BlockData } from '../../core/flowgraph/data.js';
import { Rational } from '../../core/stream/rational.js';

export const MODE_NAMES = ['wfm', 'nfm', 'am', 'usb', 'lsb', 'cw'] as const;
export type ModeName = (typeof MODE_NAMES)[number];

export interface Reception {
  /** Of the channels. */
  readonly rate: Rational;
  readonly bandwidth: Rational;
  readonly audioRate: Rational;
  readonly stereo: boolean;
}

export interface Mode {
  /** The usual width of a signal, in Hz. */
  readonly bandwidth: number;
  /** The channels' rate, if the lowest that holds the signal will not do. */
  rate?(bandwidth: Rational): Rational;
  /** The most that the stop band's edge may be, over the flat part's. A wide grid would allow more, and so more noise. */
  readonly shapeFactor?: number;
  /** From the frequency that is asked for to the middle of the signal. */
  shift?(bandwidth: Rational): Rational;
  readonly deemphasis?: string;
  /** For a squelch that must stay open between words. */
  readonly hang?: string;
  /** They end at the audio rate. */
  blocks(reception: Reception): BlockData[];
}

const BROADCAST_AUDIO = { design: 'kaiser', passband: 15_000, stopband: 18_800 };
const USUAL_AUDIO_RATE = 48_000;
/** Hz from the carrier to the near edge of a sideband. */
export const LOWEST_VOICE = 300;
const CW_PITCH = 700;

const HEADROOM = {
  name: 'volume',
  type: 'gain',
  params: { gain: 0.5 },
  comment: 'Full modulation is half of full scale.',
};
const AGC = { name: 'level', type: 'agc', comment: 'With no carrier to go by, the loudness is set from the audio.' };
const REAL = { name: 'audio', type: 'real_part' };

const discriminator = (deviation: Rational | number) => ({
  name: 'demodulate',
  type: 'fm_demod',
  params: { deviation },
});
const OFF_TUNE = {
  name: 'off_tune',
  type: 'dc_blocker',
  params: { cutoff: 5 },
  comment: 'A station that is off tune leaves a constant.',
};

const least = (a: Rational, b: Rational) => (a.compare(b) < 0 ? a : b);

/** `highest` is the top of the audio, where that is more than a resampler would keep unasked. */
function resampled(from: Rational, outputRate: Rational, highest?: Rational): BlockData[] {
  const passband = highest && least(highest, least(from, outputRate).times(0.45));
  return from.equals(outputRate) ? [] : [{ name: 'resample', type: 'resampler', params: { outputRate, passband } }];
}

/** Weaver's method: the channel filter has kept one sideband, which is moved back beside its carrier. */
function sideband(sign: 1 | -1): Mode {
  const shift = (bandwidth: Rational) => bandwidth.over(2).plus(LOWEST_VOICE).times(sign);
  return {
    bandwidth: 2700,
    shift,
    hang: '1 s',
    blocks: ({ rate, bandwidth, audioRate }) => [
      ...resampled(rate, audioRate),
      {
        name: 'carrier',
        type: 'mixer',
        params: { frequency: shift(bandwidth).negated() },
        comment: 'The channel is centred on the sideband. This puts the carrier at 0 Hz.',
      },
      REAL,
      AGC,
    ],
  };
}

export const MODES: Record<ModeName, Mode> = {
  wfm: {
    bandwidth: 200_000,
    rate: (bandwidth) =>
      Rational.of(USUAL_AUDIO_RATE * Math.max(5, bandwidth.times(1.2).over(USUAL_AUDIO_RATE).ceil())),
    shapeFactor: 1.2,
    deemphasis: '75 us',
    blocks({ rate, audioRate, stereo }) {
      const decimation = Math.max(1, rate.over(USUAL_AUDIO_RATE).floor());
      return [
        discriminator(75_000),
        stereo
          ? { name: 'stereo', type: 'stereo_demod', params: { decimation } }
          : { name: 'mono', type: 'fir', params: { taps: BROADCAST_AUDIO, decimation } },
        OFF_TUNE,
        HEADROOM,
        ...resampled(rate.over(decimation), audioRate, Rational.of(BROADCAST_AUDIO.passband)),
      ];
    },
  },
  nfm: {
    bandwidth: 12_500,
    shapeFactor: 2,
    blocks: ({ rate, bandwidth, audioRate }) => [
      discriminator(bandwidth.times(0.4)),
      OFF_TUNE,
      HEADROOM,
      ...resampled(rate, audioRate),
    ],
  },
  am: {
    bandwidth: 10_000,
    shapeFactor: 2,
    blocks: ({ rate, audioRate }) => [
      { name: 'demodulate', type: 'am_demod', comment: "It divides by the carrier's level, so all are equally loud." },
      HEADROOM,
      ...resampled(rate, audioRate),
    ],
  },
  usb: sideband(1),
  lsb: sideband(-1),
  cw: {
    bandwidth: 500,
    rate: (bandwidth) => bandwidth.times(4),
    hang: '1.5 s',
    blocks: ({ rate, audioRate }) => [
      ...resampled(rate, audioRate),
      { name: 'beat', type: 'offset', params: { frequency: CW_PITCH }, comment: 'The pitch of the carrier.' },
      REAL,
      AGC,
    ],
  },
};
