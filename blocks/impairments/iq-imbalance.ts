import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { IqMapper, unbalancing } from '../../core/dsp/impairments/imbalance.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { angle, number } from '../../core/values/kinds.js';
import { oneForEach } from '../checks.js';
import { plainOr } from '../params.js';

const GAIN = 'ε: how much stronger Q is than I, such as 1 % or 0.1 dB.';

const gainError = plainOr('dB', 'a fraction or dB', GAIN, ({ value, unit }) => {
  const error = unit ? 10 ** (value.toNumber() / 20) - 1 : value.toNumber();
  if (error >= -1 && error < 1) return error;
  throw new PhasebankError(`an error of ${Number((100 * error).toPrecision(4))} % is not within ±100 %`, {
    hint: 'Give the difference, not the ratio: 1 % or 0.01 for a gain of 1.01.',
  });
});

const dcOn = (path: string) =>
  number(`A constant added to ${path}.`, { min: -1e30, max: 1e30 }).orList(LIMITS.paths).default(0).live();

export const iqImbalance = defineBlock({
  type: 'iq_imbalance',
  summary: 'The gain, phase and DC errors of an analogue I/Q mixer.',
  details:
    "I' = I + dc_i and Q' = (1 + ε)·(Q·cos α + I·sin α) + dc_q. Each frequency gains an image at its mirror, of " +
    'about (ε² + α²)/4 times its power. A list has a value for each channel.',
  params: {
    gain: gainError.orList(LIMITS.paths).default(0).live(),
    phase: angle("α: how far Q's oscillator is from quadrature.").orList(LIMITS.paths).default(0).live(),
    dcI: dcOn('I'),
    dcQ: dcOn('Q'),
  },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ gain, phase, dcI, dcQ }, { in: input }) {
    const { channels } = input.shape;
    const [gains, phases, re, im] = Object.entries({ gain, phase, dc_i: dcI, dc_q: dcQ }).map(([name, values]) =>
      oneForEach(name, values, channels),
    );
    const maps = gains.map((_, c) => unbalancing({ gain: gains[c], phase: phases[c] }, { re: re[c], im: im[c] }));
    return {
      outputs: { out: input },
      operations: 4 * channels,
      create: (workspace) => new IqMapper({ maps }, input.shape, workspace),
    };
  },
});
