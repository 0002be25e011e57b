import type { Samples, Shape } from '../../stream/samples.js';
import type { PathFilterKernel, PathFilterOptions } from '../paths.js';

export function commutate(x: Samples, newest: number, y: Samples): void {
  const { channels: ports, width } = y;
  for (let port = 0; port < ports; port++) {
    for (let m = 0; m < y.length; m++) {
      for (let part = 0; part < width; part++) {
        y.data[port * y.stride + m * width + part] = x.data[(newest + m * ports - port) * width + part];
      }
    }
  }
}

export function referencePathFilters(options: PathFilterOptions, { channels: ports, width }: Shape): PathFilterKernel {
  const { paths, taps, step = ports } = options;
  return (x, first, y) => {
    for (let path = 0; path < paths; path++) {
      for (let i = 0; i < y.length * width; i++) {
        let sum = 0;
        // Tap r meets the input channel r mod their number, as it was floor(r / step) frames earlier.
        for (let r = path; r < taps.length; r += paths) {
          sum += taps[r] * x.data[(r % ports) * x.stride + (first - Math.floor(r / step)) * width + i];
        }
        y.data[path * y.stride + i] = sum;
      }
    }
  };
}

export function rotate(x: Samples, shift: number, step: number, y: Samples): void {
  const { channels: paths, width } = x;
  for (let path = 0; path < paths; path++) {
    for (let m = 0; m < x.length; m++) {
      const source = (path + shift + m * step) % paths;
      for (let i = m * width; i < (m + 1) * width; i++) y.data[path * y.stride + i] = x.data[source * x.stride + i];
    }
  }
}
