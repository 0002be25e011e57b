import { complexOrReal, sameAsInput } from '../../../core/block/ports.js';
import { StreamSpec } from '../../../core/stream/spec.js';
import { readParams } from '../../../core/values/param.js';
import { Scope } from '../../../core/values/scope.js';
import { defineBlock, Rational } from '../../../index.js';

/** g(t), a straight line between its phases. */
export function responseAt({ taps, phases }, t) {
  const place = Math.round(t * phases * 1e7) / 1e7;
  if (place < 0) return 0;
  const i = Math.floor(place);
  return (taps[i] ?? 0) * (i + 1 - place) + (taps[i + 1] ?? 0) * (place - i);
}

/** How `y` differs from a unit tone of `hertz` that is as late as its spec says, once `skip` samples have passed. */
export function againstTone(y, { rate, delay }, hertz, skip) {
  const [step, late] = [hertz / rate.toNumber(), hertz * delay.toNumber()];
  const count = y.length / 2 - skip;
  let [re, im, power] = [0, 0, 0];
  for (let m = skip; m < y.length / 2; m++) {
    const angle = 2 * Math.PI * (step * m - late);
    re += (y[2 * m] * Math.cos(angle) + y[2 * m + 1] * Math.sin(angle)) / count;
    im += (y[2 * m + 1] * Math.cos(angle) - y[2 * m] * Math.sin(angle)) / count;
    power += (y[2 * m] ** 2 + y[2 * m + 1] ** 2) / count;
  }
  const level = re * re + im * im;
  return {
    levelDb: 10 * Math.log10(level),
    phase: Math.atan2(im, re),
    restDb: 10 * Math.log10(Math.abs(power - level)),
    powerDb: 10 * Math.log10(power),
  };
}

/** A block that says that its input begins `samples` into the recording. */
export const startingAt = (samples) =>
  defineBlock({
    type: 'starting_at',
    summary: 'Move the start.',
    params: {},
    inputs: { in: complexOrReal },
    outputs: { out: sameAsInput },
    plan: (_, { in: input }) => ({
      outputs: { out: input.with({ start: Rational.of(samples, input.rate) }) },
      create: () => ({ process: (x) => x }),
    }),
  })();

/** What a block plans for one stream at `rate`, with the warnings that it gives. */
export function planOf({ declaration }, params, rateOrSpec, type = 'complex') {
  const input = rateOrSpec instanceof StreamSpec ? rateOrSpec : new StreamSpec({ type, rate: rateOrSpec });
  const warnings = [];
  const context = { name: declaration.type, from: ['in'], warn: (message) => warnings.push(message) };
  const values = readParams(declaration.params, params, Scope.CODE);
  return { ...declaration.plan(values, { in: input }, context), warnings };
}
