import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complex, real, realWhen } from '../../core/block/ports.js';
import { Pll, pllSettings } from '../../core/dsp/analog/pll.js';
import type { Rational } from '../../core/stream/rational.js';
import { choice, hertz, number } from '../../core/values/kinds.js';
import { requireInBand } from '../checks.js';

export const pll = defineBlock({
  type: 'pll',
  summary: 'Lock to a carrier, whatever its level.',
  details: 'A second-order loop with a damping of 0.707. Through silence and NaN it keeps its frequency.',
  params: {
    bandwidth: hertz("The loop's noise bandwidth.", { above: 0 }).default(100).live(),
    frequency: hertz('Where the carrier is expected.').default(0).live(),
    range: hertz('How far from there the loop may go. Left out, fs/2.', { min: 0 }).optional().live(),
    output: choice('The carrier at amplitude 1, its frequency in Hz, or the input with the carrier at 0 Hz.', [
      'carrier',
      'frequency',
      'baseband',
    ]).default('carrier'),
  },
  inputs: { in: complex },
  outputs: { out: realWhen('output', 'frequency') },
  plan({ bandwidth, frequency, range, output }, { in: input }, { from }) {
    const { rate, shape } = input;
    requireInBand('frequency', frequency, rate, from[0]);
    const cycles = (value: Rational) => value.over(rate).toNumber();
    const settings = pllSettings(cycles(bandwidth), cycles(frequency), range ? cycles(range) : 0.5);
    const toHertz = rate.toNumber() / (2 * Math.PI);
    return {
      operations: 9 * shape.channels,
      state: 2 * shape.channels,
      ...channelwise({
        output: input.with({ type: output === 'frequency' ? 'real' : 'complex' }),
        state: () => new Pll(settings),
        process(y, [x], loop) {
          for (let i = 0; i < x.length; i += 2) {
            if (output === 'frequency') y[i / 2] = toHertz * loop.frequency;
            else {
              const cos = Math.cos(loop.phase);
              const sin = Math.sin(loop.phase);
              y[i] = output === 'carrier' ? cos : x[i] * cos + x[i + 1] * sin;
              y[i + 1] = output === 'carrier' ? sin : x[i + 1] * cos - x[i] * sin;
            }
            loop.advance(x[i], x[i + 1], settings);
          }
        },
      }),
    };
  },
});

export const vco = defineBlock({
  type: 'vco',
  summary: 'An oscillator whose frequency follows its input.',
  details: 'y[n] = amplitude·exp(jφ[n]), where φ[0] = 0 and φ[n + 1] = φ[n] + 2π·(frequency + sensitivity·x[n])/fs.',
  params: {
    sensitivity: hertz('How far an input of 1 moves it.').live(),
    frequency: hertz('With an input of 0.').default(0).live(),
    amplitude: number('The peak value.').default(1).live(),
  },
  inputs: { in: real },
  outputs: { out: complex },
  plan({ sensitivity, frequency, amplitude }, { in: input }) {
    const [slope, rest] = [sensitivity, frequency].map((value) => value.over(input.rate).toNumber());
    return {
      operations: 4 * input.shape.channels,
      state: input.shape.channels,
      ...channelwise({
        output: input.with({ type: 'complex' }),
        state: () => ({ cycles: 0 }),
        process(y, [x], state) {
          for (let n = 0; n < x.length; n++) {
            y[2 * n] = amplitude * Math.cos(2 * Math.PI * state.cycles);
            y[2 * n + 1] = amplitude * Math.sin(2 * Math.PI * state.cycles);
            state.cycles = (state.cycles + rest + slope * x[n]) % 1 || 0;
          }
        },
      }),
    };
  },
});
