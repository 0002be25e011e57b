// SHA-256, from FIPS 180-4. A browser's own is asynchronous, and takes no input in pieces.
import type { Host } from '../../core/host.js';

const BLOCK = 64;

/** The first 32 bits of the fraction of a root of each of the first primes. */
function rootsOfPrimes(count: number, root: (x: number) => number): Int32Array {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  return Int32Array.from(primes, (prime) => (root(prime) % 1) * 2 ** 32);
}

const rotate = (x: number, bits: number) => (x >>> bits) | (x << (32 - bits));

function compress(state: Int32Array, block: DataView, k: Int32Array, w: Int32Array): void {
  let [a, b, c, d, e, f, g, h] = state;
  for (let t = 0; t < 64; t++) {
    if (t < 16) {
      w[t] = block.getInt32(4 * t);
    } else {
      const [x, y] = [w[t - 15], w[t - 2]];
      w[t] = w[t - 16] + (rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3)) + w[t - 7];
      w[t] += rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10);
    }
    const t1 = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + k[t] + w[t];
    const t2 = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    [a, b, c, d, e, f, g, h] = [(t1 + t2) | 0, a, b, c, (d + t1) | 0, e, f, g];
  }
  for (const [i, word] of [a, b, c, d, e, f, g, h].entries()) state[i] += word;
}

export const sha256: Host['sha256'] = (pieces, encoding = 'hex') => {
  const [state, k, w] = [rootsOfPrimes(8, Math.sqrt), rootsOfPrimes(64, Math.cbrt), new Int32Array(64)];
  const block = new DataView(new ArrayBuffer(BLOCK));
  let length = 0;
  const take = (byte: number) => {
    block.setUint8(length++ % BLOCK, byte);
    if (length % BLOCK === 0) compress(state, block, k, w);
  };
  for (const piece of pieces) (typeof piece === 'string' ? new TextEncoder().encode(piece) : piece).forEach(take);
  const bits = BigInt(8 * length);
  take(0x80);
  while (length % BLOCK !== BLOCK - 8) take(0);
  block.setBigUint64(BLOCK - 8, bits);
  compress(state, block, k, w);
  const bytes = [...state].flatMap((word) => [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff));
  if (encoding === 'base64') return btoa(String.fromCharCode(...bytes));
  return bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
};
