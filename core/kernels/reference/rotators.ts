import { mod } from '../../stream/rational.js';
import type { Samples, Shape } from '../../stream/samples.js';
import type { Bank, ChannelizerKernel } from '../channelizer.js';
import type { RotatorKernel } from '../rotators.js';

/** Makes sample `m` of each channel of `y` from one frame of complex points. */
export type FrameWriter = (frame: Float64Array, y: Samples, m: number) => void;

/** y_k = Σ_i frame[i]·exp(sign·j2πki/M) */
export function rotatorsOf(size: number, bins: readonly number[], sign: 1 | -1): FrameWriter {
  const angles = Float64Array.from({ length: size }, (_, i) => (sign * 2 * Math.PI * i) / size);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  return (frame, y, m) => {
    for (let c = 0; c < bins.length; c++) {
      let [re, im] = [0, 0];
      for (let i = 0, turn = 0; i < size; i++, turn = (turn + bins[c]) % size) {
        re += frame[2 * i] * cosines[turn] - frame[2 * i + 1] * sines[turn];
        im += frame[2 * i] * sines[turn] + frame[2 * i + 1] * cosines[turn];
      }
      y.data[c * y.stride + 2 * m] = re;
      y.data[c * y.stride + 2 * m + 1] = im;
    }
  };
}

export function referenceRotators(bins: readonly number[], { channels, width }: Shape): RotatorKernel {
  const write = rotatorsOf(channels, bins, 1);
  const frame = new Float64Array(2 * channels);
  return (x, y) => {
    for (let m = 0; m < x.length; m++) {
      for (let i = 0; i < channels; i++) frame.set(x.data.subarray(i * x.stride + m * width).subarray(0, width), 2 * i);
      write(frame, y, m);
    }
  };
}

/** Adds h[r]·x[n − r] into point (n − r) mod M of the frame. Sample `newest` of `x` is x[n], and n is `time`. */
export function foldInto(frame: Float64Array, taps: Float64Array, x: Samples, newest: number, time: number): void {
  const { data, width } = x;
  const paths = frame.length / 2;
  frame.fill(0);
  for (let r = 0, point = mod(time, paths); r < taps.length; r++, point = (point || paths) - 1) {
    for (let part = 0; part < width; part++) frame[2 * point + part] += taps[r] * data[(newest - r) * width + part];
  }
}

export function referenceRotatorBank({ paths, decimation, taps, bins }: Bank): ChannelizerKernel {
  const write = rotatorsOf(paths, bins, -1);
  const frame = new Float64Array(2 * paths);
  return (x, newest, time, y) => {
    for (let m = 0; m < y.length; m++) {
      foldInto(frame, taps, x, newest + m * decimation, time + m * decimation);
      write(frame, y, m);
    }
  };
}
