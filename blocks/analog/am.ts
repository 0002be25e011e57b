import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import type { Expansion } from '../../core/block/declaration.js';
import { complex, real } from '../../core/block/ports.js';
import { Rational } from '../../core/stream/rational.js';
import { choice, flag, hertz, number } from '../../core/values/kinds.js';
import { magnitude } from '../math/complex-parts.js';
import { realPart } from '../math/real-part.js';
import { smoothingFor } from '../params.js';
import { pll } from './pll.js';

export const amMod = defineBlock({
  type: 'am_mod',
  summary: 'Amplitude-modulate a carrier of amplitude 1 at 0 Hz.',
  details: 'y = 1 + depth·x.',
  params: { depth: number('The modulation that an input of ±1 gives.', { min: 0 }).default(1).live() },
  inputs: { in: real },
  outputs: { out: complex },
  plan: ({ depth }, { in: input }) => ({
    operations: input.shape.channels,
    ...channelwise({
      output: input.with({ type: 'complex' }),
      process(y, [x]) {
        for (let n = 0; n < x.length; n++) {
          y[2 * n] = 1 + depth * x[n];
          y[2 * n + 1] = 0;
        }
      },
    }),
  }),
});

/** Time constants in seconds: a high-pass at 20 Hz, and the carrier's level. */
const [OFFSET_TIME, LEVEL_TIME] = [0.008, 0.1];
/** An envelope is at most twice its carrier, so one this far above it belongs to a new carrier. */
const NEW_CARRIER = 2.5;
/** After a carrier falls this far, as after a huge sample, its level is found afresh. */
const LOST_CARRIER = 1e-3;

const normalize = flag("Divide by the carrier's level, so that full modulation gives ±1 at any strength.").default(
  true,
);

const removeCarrier = defineBlock({
  type: 'remove_carrier',
  summary: 'Turn an envelope into its modulation.',
  params: { normalize },
  inputs: { in: real },
  outputs: { out: real },
  plan({ normalize }, { in: input }) {
    const [fast, slow] = [OFFSET_TIME, LEVEL_TIME].map((time) => smoothingFor(Rational.of(time), input.rate));
    return {
      operations: 4 * input.shape.channels,
      state: 3 * input.shape.channels,
      ...channelwise({
        output: input,
        state: () => ({ offset: 0, level: 0, seen: 0 }),
        process(y, [x], state) {
          let { offset, level, seen } = state;
          for (let n = 0; n < y.length; n++) {
            const size = Math.abs(x[n]);
            if (!(size > 0 && size < Infinity)) {
              y[n] = 0;
              offset *= 1 - fast;
              if (offset < LOST_CARRIER * level) offset = level = 0;
              continue;
            }
            if (size > NEW_CARRIER * level || Math.abs(offset) < LOST_CARRIER * level) seen = 0;
            // Each average starts as a plain mean, and so needs no time to settle.
            const weight = 1 / ++seen;
            offset = seen === 1 ? x[n] : offset + Math.max(fast, weight) * (x[n] - offset);
            level = seen === 1 ? size : level + Math.max(slow, weight) * (size - level);
            y[n] = normalize ? (x[n] - offset) / level : x[n] - offset;
          }
          Object.assign(state, { offset, level, seen });
        },
      }),
    };
  },
});

export const amDemod = defineBlock({
  type: 'am_demod',
  summary: 'Give the audio of an AM signal, without its carrier.',
  details:
    'A high-pass at 20 Hz takes the carrier out. `synchronous` locks a `pll` to the carrier, and so stays clean ' +
    'when that fades under its sidebands. Silence and NaN give 0. For the bare envelope, use `magnitude`.',
  params: {
    detection: choice('How to find the envelope.', ['envelope', 'synchronous']).default('envelope'),
    normalize,
    bandwidth: hertz("The noise bandwidth of `synchronous`'s loop.", { above: 0 }).default(100),
  },
  inputs: { in: complex },
  outputs: { out: real },
  plan({ detection, normalize, bandwidth }): Expansion {
    const audio = removeCarrier.with({ normalize });
    if (detection === 'envelope') return { chain: { envelope: magnitude.with(), audio } };
    const lock = pll.with({ bandwidth, range: bandwidth.times(20), output: 'baseband' });
    return { chain: { lock, envelope: realPart.with(), audio } };
  },
});
