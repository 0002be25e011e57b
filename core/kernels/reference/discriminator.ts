import type { DiscriminatorKernel } from '../discriminator.js';

export function referenceDiscriminator(scale: number): DiscriminatorKernel {
  return (x, y) => {
    for (let c = 0; c < x.channels; c++) {
      const [carrier, angles] = [x.channel(c), y.channel(c)];
      for (let n = 0; n < angles.length; n++) {
        const lastRe = carrier[2 * n];
        const lastIm = carrier[2 * n + 1];
        const re = carrier[2 * n + 2];
        const im = carrier[2 * n + 3];
        // Adding 0 turns −0 into 0, whose angle would be π.
        angles[n] = scale * Math.atan2(im * lastRe - re * lastIm, re * lastRe + im * lastIm + 0);
      }
    }
  };
}
