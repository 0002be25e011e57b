const RESCALE = 2 ** 256;

/** Polynomials through fixed nodes in [0, 1], in the barycentric form, which stays accurate at high degrees. */
export class Barycentric {
  /** 1/Π(x_i − x_j), to a common factor. */
  readonly weights: Float64Array;

  constructor(private readonly nodes: Float64Array) {
    const count = nodes.length;
    const products = new Float64Array(count);
    // Thousands of factors leave the range of float64, so each product keeps an exponent of its own.
    const exponents = new Int32Array(count);
    for (let i = 0; i < count; i++) {
      let product = 1;
      for (let j = 0; j < count; j++) {
        if (j !== i) product *= 4 * Math.abs(nodes[i] - nodes[j]);
        if (product > RESCALE) {
          product /= RESCALE;
          exponents[i]++;
        } else if (product < 1 / RESCALE) {
          product *= RESCALE;
          exponents[i]--;
        }
      }
      products[i] = i % 2 ? -product : product;
    }
    const least = exponents.reduce((a, b) => Math.min(a, b));
    this.weights = products.map((product, i) => RESCALE ** (least - exponents[i]) / product);
  }

  at(x: number, values: Float64Array): number {
    const { nodes, weights } = this;
    let above = 0;
    let below = 0;
    for (let i = 0; i < nodes.length; i++) {
      const distance = x - nodes[i];
      if (distance === 0) return values[i];
      const term = weights[i] / distance;
      above += term * values[i];
      below += term;
    }
    return above / below;
  }
}
