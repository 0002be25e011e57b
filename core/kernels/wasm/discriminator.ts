import type { Workspace } from '../../memory/workspace.js';
import type { DiscriminatorKernel } from '../discriminator.js';
import { kernels } from './compiled/discriminator.js';
import { LINE_SAMPLES } from './lines.js';
import { floatWord, wordTable } from './tables.js';

/** atan(t)/t for t from 0 to 1, in rising powers of t², interpolated at Chebyshev points. It is good to 2e-8. */
const ARCTANGENT = [
  0.9999999818, -0.3333303671, 0.1999187203, -0.1419779779, 0.1061837063, -0.07456854814, 0.04213762345, -0.01573124904,
  0.00276628348,
];
const OPERATIONS = 40;

export function simdDiscriminator(scale: number, workspace: Workspace): DiscriminatorKernel {
  const constants = wordTable([scale, Math.PI / 2, Math.PI, ...ARCTANGENT].map(floatWord), workspace);
  const { team } = workspace;
  const { discriminate } = team.kernels(kernels);
  return (x, y) => {
    team.split(y.length, LINE_SAMPLES, OPERATIONS * y.channels * y.length, (from, to) => {
      const [input, output] = [x.data.byteOffset + 8 * from, y.data.byteOffset + 4 * from];
      discriminate(constants, input, 4 * x.stride, output, 4 * y.stride, y.channels, to - from);
    });
  };
}
