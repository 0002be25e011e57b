import type { Workspace } from '../../memory/workspace.js';
import type { SynthesisBank, SynthesizerKernel } from '../synthesizer.js';
import { planFft } from '../wasm/fft/fft-plan.js';
import { transmitterScales } from '../wasm/headroom.js';
import { LINE_FRAMES, oddLines } from '../wasm/layout/lines.js';
import { wordTable } from '../wasm/layout/tables.js';
import { channelPlaces, inParts, pulseStrips } from '../wasm/synthesizer.js';
import type { NativeCalls } from './addon.js';
import { batchBytes, LINE_FLOATS, paddedPoints } from './layout.js';

export function nativeSynthesizer(bank: SynthesisBank, calls: NativeCalls, workspace: Workspace): SynthesizerKernel {
  const { paths, interpolation, taps, bins, inputWidth, outputWidth } = bank;
  const depth = Math.ceil(taps.length / interpolation);
  const plan = planFft(paths, workspace);
  const [scale, tapScale] = transmitterScales(taps, interpolation, bins.length);
  const ringRows = depth - 1 + LINE_FRAMES;
  const shape = [
    ...[inputWidth, outputWidth, bins.length, interpolation, depth],
    wordTable(channelPlaces(bank, plan), workspace),
    paddedPoints(paths, plan.placeOf, workspace),
    pulseStrips(bank, tapScale, LINE_FLOATS, workspace),
    ringRows,
  ];
  const pitch = oddLines(4 * (paths * outputWidth + 2 * LINE_FLOATS));
  const bytes = batchBytes(plan) + (ringRows + LINE_FRAMES - 1) * pitch;
  const factors = [scale, 1 / (scale * tapScale)];
  return inParts(bank, workspace, { bytes, shareable: true }, (scratch, row, { x, stride, frames, time, y }) => {
    const transmitter = [plan.address, scratch, ...shape, scratch + batchBytes(plan), pitch, ...factors];
    return calls.synthesize(...transmitter, frames, x, stride, row, time, y);
  });
}
