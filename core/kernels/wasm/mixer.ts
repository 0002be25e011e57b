import type { Workspace } from '../../memory/workspace.js';
import type { Rational } from '../../stream/rational.js';
import type { MixerKernel } from '../mixer.js';
import { kernels } from './compiled/mixer.js';
import { phasor } from './fft/fft-plan.js';
import { transformScale } from './headroom.js';

const LONGEST_BLOCK = 128;

// An oscillator's record, in bytes; assembly/mixer.ts describes it. A table has two vectors to spare.
const STEP = 0;
const STEP_REST = 8;
const BLOCK = 16;
const COSINES = 32;
const SINES = COSINES + 4 * (LONGEST_BLOCK + 8);
const RECORD = SINES + 4 * (LONGEST_BLOCK + 8);

/** The address of a record for each oscillator, and the factor that undoes the scale of their tables. */
export function oscillatorTable(cycles: readonly Rational[], workspace: Workspace) {
  const { buffer, byteOffset: oscillators } = workspace.bytes(cycles.length * RECORD);
  const scale = transformScale(1);
  for (const [c, step] of cycles.entries()) {
    writeOscillator(new DataView(buffer, oscillators + c * RECORD, RECORD), step.fraction(), scale);
  }
  return { oscillators, gain: 1 / scale };
}

export function simdMixer(cycles: readonly Rational[], workspace: Workspace): MixerKernel {
  const { oscillators, gain } = oscillatorTable(cycles, workspace);
  const { mix } = workspace.pool.kernels(kernels);
  return (x, y, position) => {
    const xStride = x.channels === 1 ? 0 : 4 * x.stride;
    mix(
      oscillators,
      y.channels,
      x.data.byteOffset,
      xStride,
      y.data.byteOffset,
      4 * y.stride,
      x.width,
      x.length,
      position,
      gain,
    );
  };
}

function writeOscillator(record: DataView, cycles: Rational, scale: number): void {
  // A block of whole periods needs no anchors, which halves the multiplications.
  const period = Number(cycles.denominator);
  const block = period <= LONGEST_BLOCK ? LONGEST_BLOCK - (LONGEST_BLOCK % period) : LONGEST_BLOCK;
  const { numerator, denominator } = cycles;
  const step = ((numerator * BigInt(block)) << 128n) / denominator;
  record.setBigUint64(STEP, step >> 64n, true);
  record.setFloat64(STEP_REST, Number(BigInt.asUintN(64, step)) / 2 ** 64, true);
  record.setInt32(BLOCK, block, true);
  const perSample = cycles.toNumber();
  for (let i = 0; i < block; i++) {
    const [cosine, sine] = phasor((perSample * i) % 1);
    record.setFloat32(COSINES + 4 * i, scale * cosine, true);
    record.setFloat32(SINES + 4 * i, scale * sine, true);
  }
}
