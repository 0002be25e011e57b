// Tar archives: lists the files of one (ustar, pax or GNU) by their place in it, and makes the headers of a new one.
// Nothing is ever unpacked.

import { PhasebankError } from '../../core/errors.js';
import type { Peekable } from '../../core/host.js';
import { formatCount } from '../../core/values/words.js';
import { fromUtf8, latin1, utf8, viewOf } from '../bytes.js';
import type { ByteRange } from '../read/header.js';

export const BLOCK = 512;
const MOST_ENTRIES = 100_000;
const MOST_EXTENSION_BYTES = 65_536;

export interface TarEntry extends ByteRange {
  readonly name: string;
  /** Bytes that the archive should hold of it, but does not. */
  readonly missing: number;
}

const textIn = (bytes: Uint8Array) => fromUtf8(bytes).split('\0', 1)[0];

/** Octal, or for 8 GiB and more, binary with the top bit set. */
function numberIn(field: Uint8Array): number {
  if (field[0] === 0x80) return field.subarray(1).reduce((sum, byte) => sum * 256 + byte, 0);
  const digits = textIn(field).trim();
  return /^[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : Number.NaN;
}

/** The checksum counts its own field as spaces. */
const checksumOf = (block: Uint8Array) => block.reduce((sum, byte, i) => sum + (i >= 148 && i < 156 ? 32 : byte), 0);

const isIntact = (block: Uint8Array) => numberIn(block.subarray(148, 156)) === checksumOf(block);

/** The ustar header of a file with no owner and no date. `folder` and `name` take up to 100 bytes each. */
export function tarHeader(folder: string, name: string, size: number): Uint8Array {
  const block = new Uint8Array(BLOCK);
  const write = (text: string, at: number) => block.set(utf8(text), at);
  const octal = (value: number, at: number, digits: number) => write(value.toString(8).padStart(digits, '0'), at);
  write(name, 0);
  write(folder, 345);
  octal(0o644, 100, 7);
  for (const at of [108, 116]) octal(0, at, 7);
  octal(0, 136, 11);
  write('0', 156);
  write('ustar\x0000', 257);
  if (size < 8 ** 11) {
    octal(size, 124, 11);
  } else {
    block[124] = 0x80;
    viewOf(block).setBigUint64(128, BigInt(size));
  }
  octal(checksumOf(block), 148, 7);
  return block;
}

/** What follows a file of this size, up to the next header. */
export const tarPadding = (size: number): Uint8Array => new Uint8Array((BLOCK - (size % BLOCK)) % BLOCK);

function nameIn(block: Uint8Array): string {
  const prefix = latin1(block, 257, 263) === 'ustar\0' ? textIn(block.subarray(345, 500)) : '';
  return (prefix && `${prefix}/`) + textIn(block.subarray(0, 100));
}

/** What a pax header or a GNU long name says of the entry after it. */
function extensionIn(type: string, body: Uint8Array): { name?: string; size?: number } {
  if (type === 'L') return { name: textIn(body) };
  const text = fromUtf8(body);
  if (text.includes(' GNU.sparse.')) throw sparseRefusal();
  const size = /^\d+ size=(\d{1,16})$/m.exec(text)?.[1];
  return { name: /^\d+ path=(.*)$/m.exec(text)?.[1], size: size === undefined ? undefined : Number(size) };
}

const sparseRefusal = () => new PhasebankError('it holds a sparse file', { hint: 'Unpack it first, with: tar xf' });

/** Of several files with one name the last counts, as in unpacking. */
export function listTar(file: Peekable): TarEntry[] {
  const entries = new Map<string, TarEntry>();
  let extension: ReturnType<typeof extensionIn> = {};
  for (let at = 0, count = 0; count < MOST_ENTRIES; count++) {
    const block = file.bytesAt(at, BLOCK);
    if (block.length < BLOCK || block.every((byte) => byte === 0)) return [...entries.values()];
    const type = latin1(block, 156, 157);
    const size = extension.size ?? numberIn(block.subarray(124, 136));
    if (!isIntact(block) || !Number.isSafeInteger(size)) {
      throw new PhasebankError(
        at === 0 ? 'it is not a tar archive' : `its tar header at byte ${formatCount(at)} is damaged`,
        {
          hint: at === 0 ? 'If it is compressed, unpack it first.' : undefined,
        },
      );
    }
    if (type === 'S') throw sparseRefusal();
    const start = at + BLOCK;
    const length = Math.min(size, file.size - start);
    // Links are left out, so no name leads anywhere but into the archive.
    const name = extension.name ?? nameIn(block);
    const isCutCopy = length < size && entries.has(name);
    if ('07\0'.includes(type) && !isCutCopy) entries.set(name, { name, start, length, missing: size - length });
    extension = 'xL'.includes(type) ? extensionIn(type, file.bytesAt(start, Math.min(size, MOST_EXTENSION_BYTES))) : {};
    at = start + Math.ceil(size / BLOCK) * BLOCK;
  }
  throw new PhasebankError(`it holds more than ${formatCount(MOST_ENTRIES)} files`);
}
