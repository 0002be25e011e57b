import type { Complex, IqMap, QuadratureKernels } from '../../kernels/quadrature.js';
import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';

/** The faults of a quadrature mixer, with I as the reference, as in equation 1 of the paper. */
export interface Imbalance {
  /** ε: Q's gain is 1 + ε. */
  readonly gain: number;
  /** α, in radians. */
  readonly phase: number;
}

export function unbalancing({ gain, phase }: Imbalance, dc: Complex): IqMap {
  return { ii: 1, iq: 0, qi: (1 + gain) * Math.sin(phase), qq: (1 + gain) * Math.cos(phase), dc };
}

/** Takes z = s + w·s* + dc back to s, as (z − w·z*)/(1 − |w|²). */
export function balancing(w: Complex, dc: Complex): IqMap {
  const scale = 1 / (1 - w.re ** 2 - w.im ** 2);
  const [ii, cross, qq] = [scale * (1 - w.re), -scale * w.im, scale * (1 + w.re)];
  return { ii, iq: cross, qi: cross, qq, dc: { re: -ii * dc.re - cross * dc.im, im: -cross * dc.re - qq * dc.im } };
}

/** The imbalance that leaves an image of w times the signal: (1 + ε)·exp(−jα) = (1 − w)/(1 + w). */
export function imbalanceOf({ re, im }: Complex): Imbalance {
  return {
    gain: Math.hypot(1 - re, im) / Math.hypot(1 + re, im) - 1,
    phase: Math.atan2(2 * im, 1 - re ** 2 - im ** 2),
  };
}

/** Applies a fixed map to each channel. */
export class IqMapper {
  private readonly maps: readonly IqMap[];
  private readonly kernels: QuadratureKernels;
  private readonly output: SampleBuffer;

  constructor({ maps }: { readonly maps: readonly IqMap[] }, input: Shape, workspace: Workspace) {
    this.maps = maps;
    this.kernels = workspace.kernels.quadrature();
    this.output = workspace.buffer(input);
  }

  process(x: Samples): Samples {
    const y = this.output.take(x.length);
    for (const [c, map] of this.maps.entries()) this.kernels.map(map, x.channel(c), y.channel(c));
    return y;
  }
}
