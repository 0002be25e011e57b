import type { Workspace } from '../../memory/workspace.js';
import type { DiscriminatorKernel } from '../discriminator.js';
import { kernels } from './compiled/discriminator.js';
import { floatWord, wordTable } from './layout/tables.js';

/** atan(t)/t for t from 0 to 1, in rising powers of t², interpolated at Chebyshev points. It is good to 2e-8. */
const ARCTANGENT = [
  0.9999999818, -0.3333303671, 0.1999187203, -0.1419779779, 0.1061837063, -0.07456854814, 0.04213762345, -0.01573124904,
  0.00276628348,
];

export function simdDiscriminator(scale: number, workspace: Workspace): DiscriminatorKernel {
  const constants = wordTable([scale, Math.PI / 2, Math.PI, ...ARCTANGENT].map(floatWord), workspace);
  const { discriminate } = workspace.pool.kernels(kernels);
  return (x, y) =>
    discriminate(constants, x.data.byteOffset, 4 * x.stride, y.data.byteOffset, 4 * y.stride, y.channels, y.length);
}
