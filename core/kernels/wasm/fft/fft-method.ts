/** How to do a transform of one size: by passes alone, or as a convolution done by two transforms of `length`. */
export interface FftMethod {
  readonly kind: 'direct' | 'rader' | 'bluestein';
  readonly length: number;
  /** Time for one frame, in units of about one vector operation. */
  readonly cost: number;
}

/** The cost of a pass for each point, where the radix has a butterfly of its own. */
const PASS_COSTS: Readonly<Record<number, number>> = { 2: 7, 3: 10, 4: 10, 5: 14, 7: 19, 8: 16 };
const GATHER_COST = 7;
/** The part of a pass's cost that is saved between coprime factors. */
const TWIDDLE_COST = 4;

export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  let rest = n;
  for (let p = 2; p * p <= rest; p++) {
    for (; rest % p === 0; rest /= p) factors.push(p);
  }
  return rest > 1 ? [...factors, rest] : factors;
}

export function hasButterfly(radix: number): boolean {
  return radix in PASS_COSTS;
}

/** The radix of each pass. The largest comes last, where there are no twiddles. */
export function radices(length: number): number[] {
  const odd = primeFactors(length).filter((p) => p > 2);
  const twos = primeFactors(length).length - odd.length;
  // Radix 8 runs short of registers, so it only takes up an odd power of two.
  const even = twos === 1 ? [2] : Array.from({ length: twos >> 1 }, (_, i) => (i === 0 && twos % 2 === 1 ? 8 : 4));
  return [...even, ...odd].sort((a, b) => a - b);
}

function passesCost(length: number): number {
  return length * radices(length).reduce((sum, radix) => sum + (PASS_COSTS[radix] ?? 12 + 2 * radix), 0);
}

function coprimePassesCost(length: number): number {
  return passesCost(length) - TWIDDLE_COST * length * Math.max(0, new Set(primeFactors(length)).size - 1);
}

/** Products of 2, 3 and 5 from `least` up to twice that. */
function smoothLengths(least: number): number[] {
  const lengths: number[] = [];
  for (let fives = 1; fives < 2 * least; fives *= 5) {
    for (let odd = fives; odd < 2 * least; odd *= 3) {
      lengths.push(odd * 2 ** Math.max(0, Math.ceil(Math.log2(least / odd))));
    }
  }
  return lengths;
}

export function cheapestMethod(size: number): FftMethod {
  const direct: FftMethod = { kind: 'direct', length: size, cost: coprimePassesCost(size) };
  const rader: FftMethod = {
    kind: 'rader',
    length: size - 1,
    cost: 2 * coprimePassesCost(size - 1) + GATHER_COST * size,
  };
  const bluestein = (length: number): FftMethod => ({
    kind: 'bluestein',
    length,
    cost: 2 * passesCost(length) + GATHER_COST * (length + 2 * size),
  });
  const methods = [
    direct,
    ...(primeFactors(size).length === 1 ? [rader] : []),
    ...smoothLengths(2 * size - 1).map(bluestein),
  ];
  return methods.reduce((best, method) => (method.cost < best.cost ? method : best));
}
