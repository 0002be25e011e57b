// Random shapes for each native kernel. A case makes its calls in a workspace, and gives the samples that they fill.
import fc from 'fast-check';
import { CarrierTrack } from '../../../../core/dsp/digital/carrier-track.js';
import { CONSTELLATIONS } from '../../../../core/dsp/digital/constellation.js';
import { INTERPOLATOR_PHASES } from '../../../../core/kernels/loops.js';
import { Rational } from '../../../../core/stream/rational.js';
import { placed, uniform, uniformSamples } from '../../../support/processor-jig.js';

const upTo = (max) => fc.integer({ min: 1, max });
const width = fc.constantFrom(1, 2);
const paths = fc.oneof(upTo(70), fc.constantFrom(2, 64, 97, 122, 256, 263, 1000, 1021));
/** The frames of a bank slide through registers at some ratios of its paths to its hop. */
const bank = { paths, ratio: fc.constantFrom(1, 2, 4, 4 / 3, 0.7, 2.9), depth: upTo(11), frames: upTo(27), width };

const input = (workspace, channels, width, length) => placed(uniformSamples({ channels, width }, length), workspace);
const output = (workspace, channels, width, length) => workspace.buffer({ channels, width }).take(length);
const someBins = (paths) => [...new Set([paths - 1, 0, paths >> 1, Math.floor(paths / 3)])];

const CASES = [
  fc.record(bank).map(({ paths, ratio, depth, frames, width }) => (workspace) => {
    const [decimation, window, bins] = [Math.ceil(paths / ratio), paths * depth, someBins(paths)];
    const kernel = workspace.kernels.channelizer({ paths, decimation, taps: uniform(window), window, bins, width });
    const y = output(workspace, bins.length, 2, frames);
    kernel(input(workspace, 1, width, window + (frames - 1) * decimation), window - 1, depth % paths, y);
    return y;
  }),

  fc.record(bank).map(({ paths, depth, frames, width }) => (workspace) => {
    const [filter, bins] = [{ taps: uniform(3 * paths * depth), phases: 3, exact: false }, someBins(paths)];
    const kernel = workspace.kernels.fractionalChannelizer({ paths, filter, bins, width, rotators: false });
    const [samples, phases] = [(i) => 5 * i, (i) => i % 3].map((entry) => {
      const table = workspace.ints(frames);
      table.set(table.map((_, i) => entry(i)));
      return table;
    });
    const [x, y] = [input(workspace, 1, width, kernel.window + 5 * frames), output(workspace, bins.length, 2, frames)];
    kernel.run(x, { samples, phases, weights: workspace.floats(frames).fill(0.25) }, y, depth);
    return y;
  }),

  fc
    .record({ ...bank, outputWidth: width })
    .map(({ paths, ratio, depth, frames, width, outputWidth }) => (workspace) => {
      const [interpolation, bins] = [Math.ceil(paths / ratio), someBins(paths)];
      const shape = {
        paths,
        interpolation,
        taps: uniform(interpolation * depth),
        bins,
        inputWidth: width,
        outputWidth,
      };
      const y = output(workspace, 1, outputWidth, frames * interpolation);
      workspace.kernels.synthesizer(shape)(input(workspace, bins.length, width, frames), depth % paths, y);
      return y;
    }),

  fc
    .record({
      up: fc.constantFrom(1, 1, 2, 3),
      down: fc.oneof(upTo(2), upTo(9)),
      taps: upTo(300),
      channels: upTo(10),
      length: upTo(150),
      width,
    })
    .map(({ up, down, taps, channels, length, width }) => (workspace) => {
      const options = { taps: uniform(taps), interpolation: up, decimation: down, offset: 0 };
      const kernel = workspace.kernels.fir(options, width);
      const [x, y] = [
        output(workspace, channels, width, kernel.depth + length),
        output(workspace, channels, width, Math.ceil((length * up) / down)),
      ];
      uniformSamples(x, length).copyTo(x, kernel.depth);
      kernel.filter(x, y, 0);
      return y;
    }),

  fc
    .record({ period: upTo(1000), channels: upTo(3), length: upTo(400), position: upTo(1e9), width })
    .map(({ period, channels, length, position, width }) => (workspace) => {
      const cycles = Array.from({ length: channels }, (_, c) => Rational.of(c + 1, period));
      const y = output(workspace, channels, 2, length);
      workspace.kernels.mixer(cycles)(input(workspace, channels, width, length), y, position);
      return y;
    }),

  fc.record({ quads: upTo(6), length: upTo(64), step: upTo(40) }).map(({ quads, length, step }) => (workspace) => {
    const rows = input(workspace, 1, 1, (INTERPOLATOR_PHASES + 1) * 4 * quads).data;
    const [x, y] = [input(workspace, 1, 2, 4 * (length + quads) + 2), output(workspace, 1, 2, length)];
    const instants = { fraction: 0.3, step: step / 10, first: 0, end: length };
    workspace.kernels.loops().interpolate(rows, 4 * quads, x.data, 1, instants, y.data);
    return y;
  }),

  fc
    .record({ name: fc.constantFrom('bpsk', 'qpsk', 'qam64'), length: upTo(200), backward: fc.boolean() })
    .map(({ name, length, backward }) => (workspace) => {
      const track = new CarrierTrack(CONSTELLATIONS[name], length, workspace);
      track.bandwidth = 0.02;
      const [from, to] = backward ? [length - 1, -1] : [0, length];
      track.run(input(workspace, 1, 2, length).data, from, to, { re: 0.8, im: 0.6, frequency: 0.01 });
      // It is read once the call has been made.
      return { copy: () => ({ data: [...track.factors, ...track.frequencies, ...track.errors, ...track.leads] }) };
    }),

  fc.record({ channels: upTo(40), length: upTo(70) }).map(({ channels, length }) => (workspace) => {
    const y = output(workspace, channels, 2, length);
    workspace.kernels.convert.deinterleave(input(workspace, 1, 2, channels * length).data, y);
    return y;
  }),

  fc
    .record({ kind: fc.constantFrom('signed', 'unsigned'), bits: fc.constantFrom(8, 16), length: upTo(99) })
    .map(({ kind, bits, length }) => (workspace) => {
      const [bytes, y] = [workspace.bytes((length * bits) / 8), output(workspace, 1, 1, length)];
      bytes.set(uniform(bytes.length).map((value) => 128 * value));
      workspace.kernels.convert.decode({ kind, bits }, bytes, y.channel(0));
      return y;
    }),
];

export const cases = CASES.flatMap((arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 40 }));
