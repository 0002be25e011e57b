import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complex } from '../../core/block/ports.js';
import { Echoes, echoReach } from '../../core/dsp/impairments/echoes.js';
import { PhasebankError } from '../../core/errors.js';
import { angle, decibels, hertz } from '../../core/values/kinds.js';
import { requireHoldable, requireInBand } from '../checks.js';
import { plainOr } from '../params.js';

const MOST_PATHS = 256;

export const multipath = defineBlock({
  type: 'multipath',
  role: 'impairment',
  summary: 'Add up copies of a signal, each with its own delay, gain, phase and Doppler shift.',
  details:
    'y[n] = Σ gain·exp(j(2π·doppler·n/fs + phase))·x(n − delay). Paths whose shifts differ make the signal fade. A ' +
    "delay between samples makes all of y later by a few whole samples, which the stream's delay shows.",
  params: {
    delays: plainOr(
      's',
      'samples or seconds',
      'Of each path: samples, whole or not, or a time.',
      (given) => given,
    ).list(MOST_PATHS),
    gains: decibels('Of each path.', { min: -200, max: 200 }).list(MOST_PATHS).default(0),
    phases: angle('Of each path.').list(MOST_PATHS).default(0),
    dopplers: hertz('How far up each path moves the signal.').list(MOST_PATHS).default(0),
  },
  example: { delays: [0, 2.5], gains: [0, -6] },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ delays, ...lists }, { in: input }, { from }) {
    for (const [parameter, { length }] of Object.entries(lists)) {
      if (length === 1 || length === delays.length) continue;
      throw new PhasebankError(`there are ${delays.length} delays and ${length} ${parameter}`, {
        parameter,
        hint: 'Give one for each path, or one for all.',
      });
    }
    const of = <T>(list: readonly T[], path: number) => list[path % list.length];
    const paths = delays.map(({ value, unit }, p) => {
      if (value.compare(0) < 0) throw new PhasebankError('a delay cannot be negative', { parameter: 'delays' });
      requireInBand('dopplers', of(lists.dopplers, p), input.rate, from[0]);
      return {
        delay: value.times(unit ? input.rate : 1).toNumber(),
        gain: 10 ** (of(lists.gains, p) / 20),
        phase: of(lists.phases, p),
        cycles: of(lists.dopplers, p).over(input.rate).toNumber(),
      };
    });
    const { latency, depth } = echoReach(paths);
    requireHoldable('delays', depth, input);
    return {
      state: 2 * depth * input.shape.channels,
      ...channelwise({
        output: input.delayedBy(latency),
        state: () => new Echoes(paths, input.position()),
        process: (y, [x], echoes) => echoes.process(x, y),
      }),
    };
  },
});
