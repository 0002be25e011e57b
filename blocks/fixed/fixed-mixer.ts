import { defineBlock } from '../../core/block/block.js';
import type { BlockPlan } from '../../core/block/declaration.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { FixedMixer } from '../../core/dsp/fixed/mixer.js';
import { PhasebankError } from '../../core/errors.js';
import { mod, Rational } from '../../core/stream/rational.js';
import { count } from '../../core/values/kinds.js';
import { formatHertz } from '../../core/values/words.js';
import { mixer, TUNING } from '../filters/mixer.js';
import { BITS, type Counted, Datapath, givesWords, MODES, PHASOR_BITS, wordLength, wordOf } from './datapath.js';

const TABLE_BITS = 16;

export const fixedMixer = defineBlock({
  type: 'fixed_mixer',
  role: 'mixer',
  summary: 'A `mixer` on words, with a phase accumulator and a table for its oscillator.',
  details: 'See [the arithmetic](fixed-point.md#fixed_mixer).',
  params: {
    ...TUNING,
    phaseBits: wordLength(
      "The phase accumulator's length. The frequency moves in steps of fs/2^phase_bits.",
      48,
    ).default(32),
    tableBits: wordLength(
      `How many of the phase's top bits address the table. Left out, ${TABLE_BITS} at most.`,
      20,
    ).optional(),
    oscillatorBits: count("The word length of the table's cosines and sines.", PHASOR_BITS).default(16),
    bits: BITS,
    ...MODES,
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan(params, { in: input }, context) {
    const { phaseBits, tableBits = Math.min(phaseBits, TABLE_BITS), oscillatorBits, bits } = params;
    if (tableBits > phaseBits) {
      throw new PhasebankError(`a phase of ${phaseBits} bits cannot address a table with ${tableBits}`, {
        parameter: 'tableBits',
        hint: 'Lower table_bits, or raise phase_bits.',
      });
    }
    const float = mixer.declaration.plan(params, { in: input }, context) as BlockPlan<{ out: typeof complex }>;
    const resolution = input.rate.over(2 ** phaseBits);
    const steps = (float.shifts ?? []).map((shift) =>
      mod(shift.over(resolution).plus(Rational.of(1, 2)).floor(), 2 ** phaseBits),
    );
    const scale = 2 ** (bits - wordOf(input).bits - (oscillatorBits - 2));
    const options = { steps, position: input.position(), phaseBits, tableBits, oscillatorBits, scale };
    const tuning = steps.length === 1 ? `tuning word ${steps[0]}, in` : 'tunes in';
    return {
      ...float,
      ...givesWords(bits, input),
      note: `${tuning} steps of ${formatHertz(resolution.toNumber(), 3)}`,
      create(workspace, _run, change) {
        if (change) {
          (change.previous as Counted<FixedMixer>).filter.steps = steps;
          return change.previous;
        }
        const path = new Datapath(input, params, context);
        return path.around(new FixedMixer(options, path, workspace));
      },
    };
  },
});
