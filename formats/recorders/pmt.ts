// Numbers in a serialized dictionary of GNU Radio's polymorphic types. An entry is a pair (7) of a symbol (2, a 16-bit
// length, the name) and a value: a byte for its type, then its big-endian bytes.
import { latin1, viewOf } from '../bytes.js';

const TUPLE = 0x0c;

/** By type: the bytes of a value, and how to read them. */
const SCALARS: Partial<Record<number, readonly [number, (view: DataView, at: number) => number]>> = {
  0: [0, () => 1],
  1: [0, () => 0],
  3: [4, (view, at) => view.getInt32(at)],
  4: [8, (view, at) => view.getFloat64(at)],
  11: [8, (view, at) => Number(view.getBigUint64(at))],
  13: [8, (view, at) => Number(view.getBigInt64(at))],
};

/** The number, boolean or tuple of them under a key. It is found by its name, so other entries may be of any type. */
export function numbersIn(dictionary: Uint8Array, key: string): number[] {
  const entry = `\x07\x02\0${String.fromCharCode(key.length)}${key}`;
  const found = latin1(dictionary).indexOf(entry);
  if (found < 0) return [];
  let at = found + entry.length;
  const count = dictionary[at] === TUPLE ? dictionary[at + 4] : 1;
  if (dictionary[at] === TUPLE) at += 5;
  const numbers: number[] = [];
  while (numbers.length < count) {
    const [bytes = 0, read] = SCALARS[dictionary[at++]] ?? [];
    if (!read || at + bytes > dictionary.length) break;
    numbers.push(read(viewOf(dictionary), at));
    at += bytes;
  }
  return numbers;
}
