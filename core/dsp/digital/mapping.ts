import type { SampleBuffer, Workspace } from '../../memory/workspace.js';
import type { Samples } from '../../stream/samples.js';
import type { Constellation } from './constellation.js';

/** Turns each channel's bits, or symbol numbers, into points. */
export class Mapper {
  /** Bits taken of a symbol that is not yet whole. */
  private pending = 0;
  private readonly partial: Uint8Array;
  private readonly output: SampleBuffer;

  constructor(
    private readonly constellation: Constellation,
    /** Input samples in a symbol: its bits, or 1 for its number. */
    private readonly perSymbol: number,
    channels: number,
    workspace: Workspace,
  ) {
    this.partial = new Uint8Array(channels);
    this.output = workspace.buffer({ channels, width: 2 });
  }

  process(x: Samples): Samples {
    const { perSymbol } = this;
    const { bitsPerSymbol, points } = this.constellation;
    const mask = 2 ** (bitsPerSymbol / perSymbol) - 1;
    const y = this.output.take(Math.floor((this.pending + x.length) / perSymbol));
    for (let c = 0; c < x.channels; c++) {
      const [bits, symbols] = [x.channel(c), y.channel(c)];
      let symbol = this.partial[c];
      for (let n = 0, taken = this.pending, i = 0; n < bits.length; n++) {
        symbol = 2 * symbol + (mask === 1 ? Number(bits[n] !== 0) : Math.round(bits[n]) & mask);
        if (++taken < perSymbol) continue;
        symbols[i++] = points[2 * symbol];
        symbols[i++] = points[2 * symbol + 1];
        symbol = taken = 0;
      }
      this.partial[c] = symbol;
    }
    this.pending = (this.pending + x.length) % perSymbol;
    return y;
  }

  /** Completes the last symbol with zeros. */
  flush(): Samples {
    const { bitsPerSymbol, points } = this.constellation;
    if (this.pending === 0) return this.output.take(0);
    const y = this.output.take(1);
    for (const [c, bits] of this.partial.entries()) {
      const symbol = bits << (bitsPerSymbol - this.pending);
      y.channel(c).set(points.subarray(2 * symbol, 2 * symbol + 2));
    }
    return y;
  }
}

/** Writes the bits of the point nearest to each symbol. */
export function slice(constellation: Constellation, symbols: Float32Array, bits: Float32Array): void {
  for (let i = 0, n = 0; i < symbols.length; i += 2) {
    const symbol = constellation.nearest(symbols[i], symbols[i + 1]);
    for (let bit = constellation.bitsPerSymbol - 1; bit >= 0; bit--) bits[n++] = (symbol >> bit) & 1;
  }
}
