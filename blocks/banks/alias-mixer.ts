import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { AliasMixer } from '../../core/dsp/banks/alias-mixer.js';
import { LIMITS } from '../../core/limits.js';
import { mixerOperations } from '../../core/measure/operations.js';
import { fraction, hertz } from '../../core/values/kinds.js';
import { oneForEach } from '../checks.js';

export const aliasMixer = defineBlock({
  type: 'alias_mixer',
  summary: 'After decimation, move a band down to 0 Hz from wherever it has aliased to.',
  details:
    'y[m] = x[m]·exp(−j2πf(m + advance)/R) at the low rate R. Unlike `mixer`, it takes the frequency that the band ' +
    'had before decimation, however far beyond ±R/2.',
  params: {
    frequency: hertz("Each channel's frequency before decimation, from the stream's centre.").orList(LIMITS.paths),
    advance: fraction('o/D, if the decimator had an offset o.', { min: 0, max: 1 }).default(0),
  },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ frequency, advance }, { in: input }) {
    const frequencies = oneForEach('frequency', frequency, input.channels.length);
    const cycles = frequencies.map((f) => f.negated().over(input.rate));
    const time = input.start.times(input.rate).plus(advance);
    const turned = cycles.filter((f) => !f.times(time.fraction()).isInteger).length;
    const channels = input.channels.map(({ index, frequency: centre, tunedAt }, c) => ({
      index,
      frequency: centre.plus(frequencies[c]),
      tunedAt: tunedAt ?? input.delayedBy(advance).delay,
    }));
    return {
      outputs: { out: input.regrouped(channels) },
      operations: (cycles.length + turned) * mixerOperations(2),
      create: (workspace) => new AliasMixer({ cycles, time }, input.shape, workspace),
    };
  },
});
