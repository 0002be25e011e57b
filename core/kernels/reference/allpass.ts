import type { Shape } from '../../stream/samples.js';
import { type AllpassKernel, type AllpassOptions, type Section, SILENCE } from '../allpass.js';

type SampleFilter = (x: number) => number;

export function referenceAllpass({ paths }: AllpassOptions, ports: Shape): AllpassKernel {
  const { channels, width } = ports;
  const lag = paths.length / channels;
  // The sample r before a frame's newest came through port r mod D, floor(r / D) frames earlier.
  const rows = paths.map((path, r) =>
    Array.from({ length: width }, () => [
      delay(Math.floor(r / channels)),
      ...path.map((section) => allpass(section, lag, SILENCE)),
    ]),
  );
  return (x, y) => {
    for (const [r, parts] of rows.entries()) {
      for (let i = 0; i < x.length * width; i++) {
        let value = x.data[(r % channels) * x.stride + i] / paths.length;
        for (const step of parts[i % width]) value = step(value);
        y.data[r * y.stride + i] = value;
      }
    }
  };
}

function delay(frames: number): SampleFilter {
  const held = new Float64Array(frames + 1);
  let n = 0;
  return (x) => {
    held[n] = x;
    n = (n + 1) % held.length;
    return held[n];
  };
}

/** A section in z^lag. */
function allpass(section: Section, lag: number, SILENCE: number): SampleFilter {
  const order = section.length;
  const size = order * lag + 1;
  const [xs, ys] = [new Float64Array(size), new Float64Array(size)];
  let n = 0;
  const back = (steps: number) => (n + size - steps * lag) % size;
  return (x) => {
    n = (n + 1) % size;
    xs[n] = x;
    let y = xs[back(order)];
    for (let k = 1; k <= order; k++) y += section[k - 1] * (xs[back(order - k)] - ys[back(k)]);
    ys[n] = Math.abs(y) < SILENCE ? 0 : y;
    return ys[n];
  };
}
