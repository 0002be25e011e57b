// Linear feedback shift registers. Each term x^d of a polynomial, but the 1, is a delay of d bits.

export class ShiftRegister {
  private readonly ring: Uint8Array;
  private position = 0;

  constructor(private readonly delays: readonly number[]) {
    this.ring = new Uint8Array(2 ** Math.ceil(Math.log2(Math.max(...delays))));
  }

  /** The bit that was pushed `delay` bits ago. */
  at(delay: number): number {
    return this.ring[(this.position - delay) & (this.ring.length - 1)];
  }

  /** The sum modulo 2 of the bits at the polynomial's delays. */
  feedback(): number {
    let sum = 0;
    for (let i = 0; i < this.delays.length; i++) sum ^= this.at(this.delays[i]);
    return sum;
  }

  push(bit: number): number {
    this.ring[this.position] = bit;
    this.position = (this.position + 1) & (this.ring.length - 1);
    return bit;
  }
}

/** s[n] = Σ s[n − d] modulo 2. It starts with the bits of `seed`, highest first, or else with 1s. */
export function lfsrSequence(delays: readonly number[], seed?: number): () => number {
  const register = new ShiftRegister(delays);
  const degree = Math.max(...delays);
  for (let bit = degree - 1; bit >= 0; bit--) register.push(seed === undefined ? 1 : Math.floor(seed / 2 ** bit) % 2);
  return () => {
    const oldest = register.at(degree);
    register.push(register.feedback());
    return oldest;
  };
}
