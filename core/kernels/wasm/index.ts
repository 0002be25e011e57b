import { sharedMemory } from '../../memory/heap.js';
import type { Backend } from '../backend.js';
import { simdAllpass } from './allpass.js';
import { simdArithmetic } from './arithmetic.js';
import { simdChannelizer } from './channelizer.js';
import { simdConvert } from './convert.js';
import { simdDft } from './dft.js';
import { simdDiscriminator } from './discriminator.js';
import { simdFir } from './fir.js';
import { simdFractionalChannelizer } from './fractional-channelizer.js';
import { simdFractionalSynthesizer } from './fractional-synthesizer.js';
import { simdLoops } from './loops.js';
import { simdMixer } from './mixer.js';
import { simdOverlapSave } from './overlap-save.js';
import { commutate, rotate, simdPathFilters } from './paths.js';
import { simdQuadrature } from './quadrature.js';
import { simdResampler } from './resampler.js';
import { simdRotatorBank, simdRotators } from './rotators.js';
import { simdSynthesizer } from './synthesizer.js';

/** WebAssembly with 128-bit vectors, in float32. Each file here lays out the tables for its namesake in assembly/. */
export const simd: Backend = {
  name: 'simd',
  memory: sharedMemory,
  canUseThreads: true,
  kernels: (workspace) => ({
    arithmetic: simdArithmetic,
    convert: simdConvert(workspace.pool),
    quadrature: () => simdQuadrature(workspace),
    mixer: (cycles) => simdMixer(cycles, workspace),
    discriminator: (scale) => simdDiscriminator(scale, workspace),
    loops: simdLoops,
    fir: (options, width) => simdFir(options, width, workspace),
    allpass: (options, ports) => simdAllpass(options, ports, workspace),
    resampler: (filter, width) => simdResampler(filter, width, workspace),
    channelizer: (bank) => simdChannelizer(bank, workspace),
    rotatorBank: (bank) => simdRotatorBank(bank, workspace),
    fractionalChannelizer: (bank) => simdFractionalChannelizer(bank, workspace),
    overlapSave: (convolution) => simdOverlapSave(convolution, workspace),
    synthesizer: (bank) => simdSynthesizer(bank, workspace),
    fractionalSynthesizer: (bank, width) => simdFractionalSynthesizer(bank, width, workspace),
    commutate,
    pathFilters: (options, ports) => simdPathFilters(options, ports, workspace),
    rotate,
    dft: (options, input) => simdDft(options, input, workspace),
    rotators: (bins, input) => simdRotators(bins, input, workspace),
  }),
};
