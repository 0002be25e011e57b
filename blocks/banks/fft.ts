import { defineBlock } from '../../core/block/block.js';
import type { BlockPlan } from '../../core/block/declaration.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { Dft, PlacedDft } from '../../core/dsp/dft.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { fftCost } from '../../core/measure/hardware.js';
import { fftOperations } from '../../core/measure/operations.js';
import { mod } from '../../core/stream/rational.js';
import { numberedChannels, type StreamSpec } from '../../core/stream/spec.js';
import { choice, count } from '../../core/values/kinds.js';
import { bankChannels } from './channels.js';
import { fuseTransmitter } from './fused-transmitter.js';
import { place } from './placement.js';

export const fft = defineBlock({
  type: 'fft',
  summary: "Transform across a bundle's channels, at each instant.",
  details:
    'Both directions are unscaled, and any size works. A receiver needs `inverse`, and gets its channels ' +
    'in ascending order from −floor(M/2). With `paths` it starts a transmitter, also by `inverse`: each channel ' +
    'goes in at the bin of its index, and the other bins are zero. Any other bundle gives bins 0 to M − 1.',
  params: {
    direction: choice('The sign of the exponent: − for `forward`, + for `inverse`.', ['forward', 'inverse']),
    paths: count('M, to start a transmitter: the size of the transform.', { max: LIMITS.paths }).optional(),
    interpolation: count("U: the transmitter's output samples for each input sample. Left out, M.", {
      max: LIMITS.paths,
    }).optional(),
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ direction, paths, interpolation }, { in: input }, { warn }) {
    if (paths !== undefined) {
      if (direction === 'forward')
        warn('a forward transform mirrors the channels; a transmitter needs direction: inverse');
      return transmitting(input, direction, paths, interpolation ?? paths);
    }
    if (interpolation !== undefined) {
      throw new PhasebankError('has an "interpolation" but no "paths"', {
        parameter: 'interpolation',
        hint: 'A transmitter needs both; a receiver needs neither.',
      });
    }
    const size = input.channels.length;
    const out = transformed(input, direction, warn).with({ type: 'complex' });
    const bins = out.channels.map(({ index }) => mod(index, size));
    return {
      outputs: { out },
      operations: fftOperations(size),
      hardware: fftCost(size),
      create: (workspace) => new Dft({ direction, bins }, input.shape, workspace),
    };
  },
});

function transformed(input: StreamSpec, direction: 'forward' | 'inverse', warn: (message: string) => void) {
  const { stage, rate, frequency } = input;
  const size = input.channels.length;
  if (stage?.side !== 'receiver' || stage.holds === 'ports') return input.regrouped(numberedChannels(size));
  if (direction === 'forward') warn('a forward transform mirrors the channels; a receiver needs direction: inverse');
  if (stage.holds === 'paths' && (stage.step % size !== 0 || stage.offset % size !== 0)) {
    warn('with no shifter before it, the phase of each channel is wrong');
  }
  const band = rate.times(direction === 'forward' ? -stage.step : stage.step);
  const [{ tunedAt }] = input.channels;
  return input.regrouped(
    bankChannels(size, band, frequency).map((channel) => ({ ...channel, tunedAt })),
    size,
  );
}

function transmitting(input: StreamSpec, direction: 'forward' | 'inverse', paths: number, interpolation: number) {
  if (input.stage?.side === 'receiver') {
    throw new PhasebankError('"paths" starts a transmitter, but this is the end of a receiver', {
      parameter: 'paths',
      hint: "Leave it out: a receiver's transform takes its size from the polyphase_bank.",
    });
  }
  const { bins, centre } = place(input, paths, input.rate.times(interpolation));
  const stage = { side: 'transmitter', holds: 'paths', step: interpolation, offset: 0 } as const;
  return {
    outputs: { out: input.regrouped(numberedChannels(paths, centre)).with({ type: 'complex', stage }) },
    operations: fftOperations(paths),
    hardware: fftCost(paths),
    create: (workspace) => new PlacedDft({ direction, bins, size: paths }, input.shape, workspace),
    fuse: (following) => (direction === 'inverse' ? fuseTransmitter(input, bins, following) : undefined),
  } satisfies BlockPlan;
}
