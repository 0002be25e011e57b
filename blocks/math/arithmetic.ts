import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { complexOrReal, many, sameAsInput } from '../../core/block/ports.js';
import { PhasebankError } from '../../core/errors.js';
import { plural } from '../../core/values/words.js';

/** Combines `x` into `y`, in place. */
type Step = (y: Float32Array, x: Float32Array) => void;

interface Operation {
  readonly real: Step;
  readonly complexByReal: Step;
  readonly complex: Step;
  /** For one complex pair. */
  readonly operations: number;
}

function combining(type: string, summary: string, operation: Operation) {
  return defineBlock({
    type,
    summary,
    details:
      'The output is complex if any input is. An input of one channel serves every channel of a bundle. ' +
      'It ends with its shortest input, and has the delay of the first.',
    params: {},
    inputs: { in: many(complexOrReal) },
    outputs: { out: sameAsInput },
    plan(_params, { in: inputs }, { from }) {
      const [first, ...others] = inputs;
      const { channels, bins } = inputs.find((input) => input.channels.length > 1) ?? first;
      const odd = inputs.findIndex((input) => ![1, channels.length].includes(input.channels.length));
      if (odd >= 0) {
        const given = plural(inputs[odd].channels.length, 'channel');
        throw new PhasebankError(`"${from[odd]}" gives ${given}, and another input ${channels.length}`, {
          hint: 'Give each input the same number of channels, or one.',
        });
      }
      const isComplex = inputs.some((input) => input.type === 'complex');
      const steps = others.map((input) => operation[isComplex && input.type === 'real' ? 'complexByReal' : input.type]);
      const endless = inputs.every((input) => input.endless);
      return {
        operations: channels.length * others.length * (isComplex ? operation.operations : 1),
        ...channelwise({
          output: first.with({ type: isComplex ? 'complex' : 'real', channels, bins, endless }),
          process(y, xs) {
            const [x] = xs;
            if (x.length === y.length) y.set(x);
            else for (let i = 0; i < y.length; i++) y[i] = i % 2 === 0 ? x[i / 2] : 0;
            for (let k = 0; k < steps.length; k++) steps[k](y, xs[k + 1]);
          },
        }),
      };
    },
  });
}

function difference(y: Float32Array, x: Float32Array): void {
  for (let i = 0; i < y.length; i++) y[i] -= x[i];
}

export const subtract = combining('subtract', 'Take the other streams from the first, sample by sample.', {
  operations: 2,
  real: difference,
  complex: difference,
  complexByReal(y, x) {
    for (let n = 0; n < x.length; n++) y[2 * n] -= x[n];
  },
});

export const multiply = combining('multiply', 'Multiply streams, sample by sample.', {
  operations: 4,
  real(y, x) {
    for (let i = 0; i < y.length; i++) y[i] *= x[i];
  },
  complexByReal(y, x) {
    for (let i = 0; i < y.length; i++) y[i] *= x[i >> 1];
  },
  complex(y, x) {
    for (let i = 0; i < y.length; i += 2) {
      const re = y[i];
      y[i] = re * x[i] - y[i + 1] * x[i + 1];
      y[i + 1] = re * x[i + 1] + y[i + 1] * x[i];
    }
  },
});

export const divide = combining('divide', 'Divide the first stream by the others, sample by sample.', {
  operations: 8,
  real(y, x) {
    for (let i = 0; i < y.length; i++) y[i] /= x[i];
  },
  complexByReal(y, x) {
    for (let i = 0; i < y.length; i++) y[i] /= x[i >> 1];
  },
  complex(y, x) {
    for (let i = 0; i < y.length; i += 2) {
      const re = y[i];
      const power = x[i] * x[i] + x[i + 1] * x[i + 1];
      y[i] = (re * x[i] + y[i + 1] * x[i + 1]) / power;
      y[i + 1] = (y[i + 1] * x[i] - re * x[i + 1]) / power;
    }
  },
});
