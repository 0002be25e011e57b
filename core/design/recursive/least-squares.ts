export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** target += scale·source */
export function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
}

/** The QR factors of some columns, by modified Gram–Schmidt. */
export class LeastSquares {
  /** Orthonormal, with the columns' span. */
  readonly basis: Float64Array[] = [];
  private readonly triangle: number[][] = [];

  constructor(columns: readonly Float64Array[]) {
    for (const column of columns) {
      const { shares, rest } = this.split(column);
      const norm = Math.sqrt(dot(rest, rest));
      this.triangle.push([...shares, norm]);
      this.basis.push(rest.map((value) => value / norm));
    }
  }

  /** A vector as its share of each basis vector, and the rest, which the columns cannot reach. */
  split(vector: Float64Array): { shares: number[]; rest: Float64Array } {
    const rest = vector.slice();
    const shares = this.basis.map((unit) => {
      const share = dot(unit, rest);
      addScaled(rest, -share, unit);
      return share;
    });
    return { shares, rest };
  }

  /** The weights of the columns whose sum is nearest to `target`. */
  solve(target: Float64Array): number[] {
    const weights = this.split(target).shares;
    for (let k = weights.length - 1; k >= 0; k--) {
      weights[k] /= this.triangle[k][k];
      for (let i = 0; i < k; i++) weights[i] -= weights[k] * this.triangle[k][i];
    }
    return weights;
  }
}
