import { Dft } from '../../core/dsp/dft.js';
import { defineBlock } from '../../core/graph/block.js';
import { complex, complexOrReal } from '../../core/graph/ports.js';
import { fftOperations } from '../../core/measure/operations.js';
import { mod } from '../../core/stream/rational.js';
import { numberedChannels, type StreamSpec } from '../../core/stream/spec.js';
import { choice } from '../../core/values/kinds.js';
import { bankChannels } from './channels.js';

export const fft = defineBlock({
  type: 'fft',
  summary: "Transform across a bundle's channels, at each instant.",
  details:
    'Both directions are unscaled, and any size works. A receiver needs `inverse`, and gets its channels ' +
    'in ascending order from −floor(M/2). Any other bundle gives bins 0 to M − 1.',
  params: { direction: choice('The sign of the exponent: − for `forward`, + for `inverse`.', ['forward', 'inverse']) },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ direction }, { in: input }, { warn }) {
    const size = input.channels.length;
    const out = transformed(input, direction, warn).with({ type: 'complex' });
    const bins = out.channels.map(({ index }) => mod(index, size));
    return {
      outputs: { out },
      operations: fftOperations(size),
      create: (workspace) => new Dft({ direction, bins }, input.shape, workspace),
    };
  },
});

function transformed(input: StreamSpec, direction: 'forward' | 'inverse', warn: (message: string) => void) {
  const { stage, rate, frequency } = input;
  const size = input.channels.length;
  if (!stage || stage.holds === 'ports') return input.regrouped(numberedChannels(size));
  if (direction === 'forward') warn('a forward transform mirrors the channels; a receiver needs direction: inverse');
  if (stage.holds === 'paths' && (stage.step % size !== 0 || stage.offset % size !== 0)) {
    warn('with no shifter before it, the phase of each channel is wrong');
  }
  const band = rate.times(direction === 'forward' ? -stage.step : stage.step);
  return input.regrouped(bankChannels(size, band, frequency), size);
}
