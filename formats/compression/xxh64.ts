// XXH64 with a seed of 0, the checksum of a zstd frame.
import { concat, viewOf } from '../bytes.js';

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;

const u64 = (value: bigint) => BigInt.asUintN(64, value);
const rotated = (value: bigint, bits: bigint) => u64(value << bits) | (u64(value) >> (64n - bits));
const round = (lane: bigint, word: bigint) => u64(rotated(lane + word * P2, 31n) * P1);

export class Xxh64 {
  private readonly lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  private rest: Uint8Array = new Uint8Array();
  private length = 0;

  add(piece: Uint8Array): void {
    const { lanes } = this;
    const bytes = concat([this.rest, piece]);
    const words = new BigUint64Array(bytes.buffer, 0, 4 * Math.floor(bytes.length / STRIPE_BYTES));
    // `round`, written out, so that the compiler keeps it in 64-bit registers.
    for (let i = 0; i < words.length; i++) {
      const sum = BigInt.asUintN(64, lanes[i & 3] + words[i] * 0xc2b2ae3d27d4eb4fn);
      lanes[i & 3] = BigInt.asUintN(64, (BigInt.asUintN(64, sum << 31n) | (sum >> 33n)) * 0x9e3779b185ebca87n);
    }
    this.rest = bytes.subarray(words.byteLength);
    this.length += piece.length;
  }

  /** The low 32 bits, which are all that zstd keeps. */
  digest(): number {
    const { lanes, rest, length } = this;
    const view = viewOf(rest);
    const sum = [1n, 7n, 12n, 18n].reduce((total, bits, i) => total + rotated(lanes[i], bits), 0n);
    let hash = length < STRIPE_BYTES ? P5 : lanes.reduce((merged, lane) => (merged ^ round(0n, lane)) * P1 + P4, sum);
    hash += BigInt(length);
    let at = 0;
    for (; at + 8 <= rest.length; at += 8) hash = rotated(hash ^ round(0n, view.getBigUint64(at, true)), 27n) * P1 + P4;
    for (; at + 4 <= rest.length; at += 4)
      hash = rotated(hash ^ (BigInt(view.getUint32(at, true)) * P1), 23n) * P2 + P3;
    for (; at < rest.length; at++) hash = rotated(hash ^ (BigInt(rest[at]) * P5), 11n) * P1;
    hash = u64(hash);
    hash = u64((hash ^ (hash >> 33n)) * P2);
    hash = u64((hash ^ (hash >> 29n)) * P3);
    return Number(BigInt.asUintN(32, hash ^ (hash >> 32n)));
  }
}
