import type { ConvertKernels } from '../convert.js';
import { type Encoding, levelsOf } from '../encoding.js';

/** Reads and writes the i-th stored number. */
interface Cells {
  get(i: number): number;
  set(i: number, code: number): void;
}

function cellsOf({ kind, bits, bigEndian }: Encoding, bytes: Uint8Array): Cells {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const little = !bigEndian;
  if (kind === 'float') {
    return bits === 64
      ? { get: (i) => view.getFloat64(8 * i, little), set: (i, code) => view.setFloat64(8 * i, code, little) }
      : { get: (i) => view.getFloat32(4 * i, little), set: (i, code) => view.setFloat32(4 * i, code, little) };
  }
  const signed = kind === 'signed';
  if (bits === 64) {
    // The top code is not a float64, and would round up and wrap.
    const top = 2n ** (signed ? 63n : 64n) - 1n;
    return {
      get: (i) => Number(signed ? view.getBigInt64(8 * i, little) : view.getBigUint64(8 * i, little)),
      set: (i, code) => view.setBigUint64(8 * i, code > top ? top : BigInt(code), little),
    };
  }
  const size = bits / 8;
  const place = (i: number, byte: number) => size * i + (little ? byte : size - 1 - byte);
  return {
    get(i) {
      let code = 0;
      for (let byte = 0; byte < size; byte++) code |= bytes[place(i, byte)] << (8 * byte);
      return signed ? (code << (32 - bits)) >> (32 - bits) : code >>> 0;
    },
    set(i, code) {
      for (let byte = 0; byte < size; byte++) bytes[place(i, byte)] = code >> (8 * byte);
    },
  };
}

/** Ties go to the even side, so that rounding adds no offset. */
function nearest(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export const referenceConvert: ConvertKernels = {
  decodesInJobs: () => false,

  decode(encoding, bytes, values) {
    const cells = cellsOf(encoding, bytes);
    const { scale, zero } = encoding.kind === 'float' ? { scale: 1, zero: 0 } : levelsOf(encoding);
    for (let i = 0; i < values.length; i++) values[i] = (cells.get(i) - zero) / scale;
  },

  encode(encoding, values, bytes) {
    const cells = cellsOf(encoding, bytes);
    if (encoding.kind === 'float') {
      for (let i = 0; i < values.length; i++) cells.set(i, values[i]);
      return 0;
    }
    const { scale, zero, least, most } = levelsOf(encoding);
    let clipped = 0;
    for (let i = 0; i < values.length; i++) {
      const rounded = nearest(values[i] * scale + zero);
      const code = Number.isNaN(rounded) ? nearest(zero) : Math.min(most, Math.max(least, rounded));
      if (code !== rounded) clipped++;
      cells.set(i, code);
    }
    return clipped;
  },

  deinterleave(frames, { data, channels, width, length, stride }) {
    for (let n = 0, i = 0; n < length; n++) {
      for (let c = 0; c < channels; c++) {
        for (let part = 0; part < width; part++) data[c * stride + n * width + part] = frames[i++];
      }
    }
  },

  interleave({ data, channels, width, length, stride }, frames) {
    for (let n = 0, i = 0; n < length; n++) {
      for (let c = 0; c < channels; c++) {
        for (let part = 0; part < width; part++) frames[i++] = data[c * stride + n * width + part];
      }
    }
  },

  firstNonFinite(values) {
    for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
    return -1;
  },
};
