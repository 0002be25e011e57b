import { plainMemory } from '../../memory/memory.js';
import type { Backend } from '../backend.js';
import { referenceAllpass } from './allpass.js';
import { referenceArithmetic } from './arithmetic.js';
import { referenceChannelizer } from './channelizer.js';
import { referenceConvert } from './convert.js';
import { referenceDft } from './dft.js';
import { referenceDiscriminator } from './discriminator.js';
import { referenceFir } from './fir.js';
import { referenceFractionalChannelizer } from './fractional-channelizer.js';
import { referenceFractionalSynthesizer } from './fractional-synthesizer.js';
import { referenceLoops } from './loops.js';
import { referenceMixer } from './mixer.js';
import { referenceOverlapSave } from './overlap-save.js';
import { commutate, referencePathFilters, rotate } from './paths.js';
import { referenceQuadrature } from './quadrature.js';
import { referenceResampler } from './resampler.js';
import { referenceRotatorBank, referenceRotators } from './rotators.js';
import { referenceSynthesizer } from './synthesizer.js';

/** Plain TypeScript that follows the formulas, in float64. It needs no WebAssembly. */
export const reference: Backend = {
  name: 'reference',
  memory: plainMemory,
  canUseThreads: false,
  kernels: () => ({
    arithmetic: referenceArithmetic,
    convert: referenceConvert,
    quadrature: () => referenceQuadrature,
    mixer: referenceMixer,
    discriminator: referenceDiscriminator,
    loops: () => referenceLoops,
    fir: referenceFir,
    allpass: referenceAllpass,
    resampler: referenceResampler,
    channelizer: referenceChannelizer,
    rotatorBank: referenceRotatorBank,
    fractionalChannelizer: referenceFractionalChannelizer,
    overlapSave: referenceOverlapSave,
    synthesizer: referenceSynthesizer,
    fractionalSynthesizer: referenceFractionalSynthesizer,
    commutate,
    pathFilters: referencePathFilters,
    rotate,
    dft: referenceDft,
    rotators: referenceRotators,
  }),
};
