import FFT from 'fft.js';

/** Reads interleaved complex values from `x` and writes their transform to `y`. */
type Transform = (y: Float64Array, x: Float64Array) => void;

/** The discrete Fourier transform of any size, unscaled, on interleaved complex float64. */
export class Fourier {
  private readonly transform: Transform;

  constructor(readonly size: number) {
    this.transform = (size & (size - 1)) === 0 ? powerOfTwo(size) : bluestein(size);
  }

  /** X[k] = Σ x[n]·exp(−j2πkn/size), into a `y` that is not `x`. */
  forward(x: Float64Array, y: Float64Array = new Float64Array(2 * this.size)): Float64Array {
    this.transform(y, x);
    return y;
  }

  /** x[n] = Σ X[k]·exp(+j2πkn/size), which is the forward transform read backwards. */
  inverse(x: Float64Array): Float64Array {
    const y = this.forward(x);
    for (let low = 2, high = y.length - 2; low < high; low += 2, high -= 2) {
      [y[low], y[low + 1], y[high], y[high + 1]] = [y[high], y[high + 1], y[low], y[low + 1]];
    }
    return y;
  }
}

function powerOfTwo(size: number): Transform {
  if (size === 1) return (y, x) => y.set(x);
  const fft = new FFT(size);
  return (y, x) => fft.transform(y, x);
}

/** c[n] = exp(−jπn²/size) */
export function chirp(size: number): Float64Array {
  const values = new Float64Array(2 * size);
  for (let n = 0; n < size; n++) {
    const angle = (-Math.PI * ((n * n) % (2 * size))) / size;
    values[2 * n] = Math.cos(angle);
    values[2 * n + 1] = Math.sin(angle);
  }
  return values;
}

/** The conjugate of a chirp at lags of both signs, laid round a circle of `length` points. */
export function chirpFilter(values: Float64Array, length: number): Float64Array {
  const filter = new Float64Array(2 * length);
  for (let n = 0; 2 * n < values.length; n++) {
    for (const at of [n, (length - n) % length]) {
      filter[2 * at] = values[2 * n];
      filter[2 * at + 1] = -values[2 * n + 1];
    }
  }
  return filter;
}

/** 2kn = k² + n² − (k−n)², so X = c·((c·x) ∗ c̄): a convolution, which a longer power of two can do. */
function bluestein(size: number): Transform {
  const length = 2 ** Math.ceil(Math.log2(2 * size - 1));
  const fft = new FFT(length);
  const c = chirp(size);
  const [response, signal, spectrum] = [0, 1, 2].map(() => new Float64Array(2 * length));
  fft.transform(response, chirpFilter(c, length));
  return (y, x) => {
    multiply(signal.fill(0), x, c);
    fft.transform(spectrum, signal);
    multiply(spectrum, spectrum, response);
    fft.inverseTransform(signal, spectrum);
    multiply(y, signal, c);
  };
}

function multiply(product: Float64Array, x: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < weights.length; i += 2) {
    const re = x[i] * weights[i] - x[i + 1] * weights[i + 1];
    product[i + 1] = x[i] * weights[i + 1] + x[i + 1] * weights[i];
    product[i] = re;
  }
}
