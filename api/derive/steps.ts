// The steps from a bank of mixers to a polyphase bank, after sections III and IV of Harris, Dick and Rice (2003).
import { MOST_IN_ALL } from '../../blocks/banks/centres.js';
import type { Plain } from '../../core/channel-planner/chain.js';
import { LIMITS } from '../../core/limits.js';
import { gcd } from '../../core/stream/rational.js';
import { formatCount, plural } from '../../core/values/words.js';
import type { Grid } from './grid.js';
import type { MixerBank } from './mixer-bank.js';

/** A block of a step. Its parameters name the variables that document.ts defines. */
export type StepBlock = readonly [
  name: string,
  type: string,
  params: Readonly<Record<string, Plain>>,
  comment?: string,
];

export interface DerivationStep {
  readonly name: string;
  /** One sentence on what moved. */
  readonly change: string;
  /** Why the samples stay the same. */
  readonly reason: string;
  readonly chain: readonly StepBlock[];
  /** Set if the step works on the grid. */
  readonly grid?: Grid;
  /** Whether its channels have a bank's signed numbers, and not their places. */
  readonly signed?: boolean;
}

export interface Route {
  readonly steps: readonly DerivationStep[];
  /** Why it ends before the FFT. */
  readonly stop?: string;
}

/** `grid` may be the reason why there is none. */
export function routeOf(bank: MixerBank, grid: Grid | string): Route {
  const [original, bandpass, lowRate, partition] = stepsForAnyChannels(bank);
  const { frequencies, taps, decimation } = bank;
  const paths = typeof grid === 'string' ? 1 : grid.paths;
  if (frequencies.length * taps.length > MOST_IN_ALL.taps) {
    return { steps: [original], stop: tooLarge('taps') };
  }
  if (decimation > LIMITS.paths) {
    const stop = `A commutator has at most ${formatCount(LIMITS.paths)} ports, and the decimation is more.`;
    return { steps: [original, bandpass, lowRate], stop };
  }
  const fits = (each: number) => frequencies.length * each <= MOST_IN_ALL.paths;
  if (!fits(decimation)) return { steps: [original, bandpass, lowRate], stop: tooLarge('paths') };
  const steps = [original, bandpass, lowRate, partition];
  if (typeof grid === 'string') return { steps, stop: grid };
  if (!fits(paths)) return { steps, stop: tooLarge('paths') };

  const [rotators, ...shared] = stepsOnGrid(bank, grid);
  const twice = grid.channels.find((k, i) => grid.channels.indexOf(k) !== i);
  if (twice === undefined) return { steps: [...steps, rotators, ...shared] };
  return {
    steps: [...steps, rotators],
    stop: `Two of the mixers pick channel ${twice} of ${paths}, and a shared bank gives each channel once. Remove one.`,
  };
}

export const tooLarge = (what: keyof typeof MOST_IN_ALL) =>
  `A filter for each channel would be past the limit of ${formatCount(MOST_IN_ALL[what])} ${what} in all. ` +
  'Derive a bank with a few of these channels: the steps are the same.';

/** Pieces that several steps have. Those for an offset or a flush appear only if the bank has one. */
function piecesOf({ offset, flush, taps }: MixerBank) {
  const framing = offset > 0 ? { offset: '$offset' } : undefined;
  const advance = offset > 0 ? { advance: '$offset / $decimation' } : undefined;
  const tail: StepBlock[] = flush
    ? [['tail', 'pad', { samples: taps.length - 1 }, 'Zeros let the filter ring out.']]
    : [];
  const deal: StepBlock = [
    'deal',
    'commutator',
    { ports: '$decimation', ...framing },
    'The rate falls here, before any arithmetic.',
  ];
  const tune = (frequency: string): StepBlock => [
    'tune',
    'alias_mixer',
    { frequency, ...advance },
    'Each channel has aliased to a known frequency. This takes it from there to 0 Hz.',
  ];
  return { framing, tail, deal, tune };
}

function stepsForAnyChannels(bank: MixerBank): DerivationStep[] {
  const { framing, tail, deal, tune } = piecesOf(bank);
  const rate = { decimation: '$decimation', ...framing };
  const bands = { frequency: '$frequencies', taps: '$taps' };
  return [
    {
      name: 'mixer-bank',
      change: 'The start: for each channel a mixer at the full rate, then a low-pass filter that decimates.',
      reason: 'y[m] = Σ h[r]·x[n − r]·exp(−j2πf(n − r)/fs), at n = mD + o. Every later step gives these samples.',
      chain: [
        [
          'tune',
          'mixer',
          { frequency: '$frequencies' },
          'A copy of the input for each channel, with that channel at 0 Hz.',
        ],
        [
          'filter',
          'fir',
          { taps: '$taps', ...rate, ...(bank.flush && { flush: true }) },
          'It computes only what it keeps.',
        ],
      ],
    },
    {
      name: 'band-pass',
      change: 'The mixer moves behind the filter, whose taps become a complex band-pass (the equivalency theorem).',
      reason:
        'exp(−j2πf(n − r)/fs) splits into a factor in r, which joins the taps, and one in n, which leaves the sum. ' +
        'For now it costs more: the taps are complex, and the mixer needs every output of the filter.',
      chain: [
        ...tail,
        ['filter', 'bandpass', bands, 'The taps h[r]·exp(j2πfr/fs) pass the channel where it lies.'],
        ['tune', 'mixer', { frequency: '$frequencies' }, 'Still at the full rate.'],
        ['thin', 'fir', { taps: [1], ...rate }, 'One tap filters nothing: this only keeps one sample in D.'],
      ],
    },
    {
      name: 'low-rate-mixer',
      change: 'The mixer moves behind the decimator, so nothing is computed only to be thrown away.',
      reason:
        "Keeping one sample in D of an oscillator gives another oscillator, at the first one's alias. " +
        'Where that alias is 0 Hz, decimation alone has done the mixing.',
      chain: [
        ...tail,
        ['filter', 'bandpass', { ...bands, ...rate }, 'Now it computes only what it keeps.'],
        tune('$frequencies'),
      ],
    },
    {
      name: 'partition',
      change: 'The decimator moves before the filter, as a commutator that feeds D paths (the noble identity).',
      reason:
        'Taps p, p + D, p + 2D, ... meet only the samples on port p, so they make a filter at the low rate. ' +
        'The work is the same, but none of it is done at the full rate.',
      chain: [
        ...tail,
        deal,
        ['filter', 'bandpass_paths', bands, 'For each channel, D paths of complex taps and their sum.'],
        tune('$frequencies'),
      ],
    },
  ];
}

function stepsOnGrid(bank: MixerBank, grid: Grid): DerivationStep[] {
  const { tail, deal, tune } = piecesOf(bank);
  const centre: StepBlock[] = grid.origin.equals(0)
    ? []
    : [
        [
          'centre',
          'mixer',
          { frequency: '$origin' },
          'The grid misses 0 Hz. One mixer for all channels moves it there.',
        ],
      ];
  const front = [...tail, ...centre, deal];
  const centres = '$spacing * $channels';
  const filter: StepBlock = [
    'filter',
    'polyphase_bank',
    { paths: '$paths', taps: '$taps' },
    'Path r has taps r, r + M, r + 2M, ...',
  ];
  const states = plural(grid.paths / gcd(grid.paths, bank.decimation), 'state');
  return [
    {
      name: 'rotators',
      change: 'The phases move out of the taps, which are real again, into one rotator on each of M paths.',
      reason: 'At f = k·fs/M the taps r, r + M, r + 2M, ... share the phase exp(j2πkr/M), so it leaves their sum.',
      chain: [
        ...front,
        [
          'filter',
          'bandpass_paths',
          { frequency: centres, taps: '$taps', paths: '$paths' },
          'For each channel, M paths of real taps, M rotators and their sum.',
        ],
        tune(centres),
      ],
      grid,
    },
    {
      name: 'shared-filter',
      change: 'The path filters are now alike in every channel, so one set serves them all.',
      reason:
        'Only the rotators know which channel is which. They take over the low-rate mixer too: ' +
        'turning channel k by exp(−j2πkn/M) is the same as starting its sum at path n mod M.',
      chain: [
        ...front,
        filter,
        ['pick', 'rotators', { channels: '$channels' }, 'For each channel, one sum over the paths.'],
      ],
      grid,
      signed: true,
    },
    {
      name: 'fft',
      change: 'The rotators of all M channels are an inverse DFT, so an FFT does them at once, behind a shifter.',
      reason: 'y_k = Σ u_i·exp(j2πki/M) for every k. The cost no longer depends on how many channels are wanted.',
      chain: [
        ...front,
        filter,
        ['align', 'shifter', {}, `All that is left of the mixers: a circular shift with ${states}.`],
        ['dft', 'fft', { direction: 'inverse' }, 'Each bin keeps one channel and cancels the other aliases.'],
        ['keep', 'select', { channels: '$channels' }, 'Those that were asked for, in their order.'],
      ],
      grid,
      signed: true,
    },
  ];
}
