// RFC 8878. The decoder is given one block at a time, so that memory is bounded however well the samples packed.
import { Decompress } from 'fzstd';
import { messageOf } from '../../core/errors.js';
import { formatBytes } from '../../core/values/words.js';
import { concat, unsignedAt } from '../bytes.js';
import type { Cursor, Pieces } from '../read/cursor.js';
import { type Compression, CUT_OFF } from './compression.js';
import { Xxh64 } from './xxh64.js';

const MAGIC = 0xfd2f_b528;
/** As in the zstd program. */
const MOST_WINDOW_BYTES = 2 ** 27;
const BLOCK_HEADER_BYTES = 3;
const RUN_LENGTH_BLOCK = 1;
const COMPRESSED_BLOCK = 2;

const isSkippable = (start: Uint8Array) => unsignedAt(start, 0, 4) >>> 4 === 0x184_d2a5;

/** From the first bytes of a frame. `length` is that of its header. */
function frameOf(start: Uint8Array) {
  const [flags, window] = [start[4], start[5]];
  const isOneSegment = (flags & 0x20) !== 0;
  const dictionaryAt = isOneSegment ? 5 : 6;
  const sizeAt = dictionaryAt + [0, 1, 2, 4][flags & 3];
  const sizeBytes = [Number(isOneSegment), 2, 4, 8][flags >> 6];
  const size = sizeBytes ? unsignedAt(start, sizeAt, sizeBytes) + (sizeBytes === 2 ? 256 : 0) : undefined;
  return {
    length: sizeAt + sizeBytes,
    size,
    window: isOneSegment ? Number(size) : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8),
    needsDictionary: unsignedAt(start, dictionaryAt, sizeAt - dictionaryAt) > 0,
    checksumBytes: flags & 4,
  };
}

/**
 * Whether a compressed block codes its Huffman weights with a table of one symbol (sections 4.1.1 and 4.2.1.2). No
 * encoder writes that. Such a table reads no bits, and fzstd would wait for ever for them to run out.
 */
function hasEndlessWeights(block: Uint8Array): boolean {
  const tree = [3, 3, 4, 5][(block[0] >> 2) & 3];
  if ((block[0] & 3) !== 2 || block[tree] >= 128) return false;
  let position = 8 * (tree + 1);
  const take = (bits: number) => {
    const value = ((block[position >> 3] | (block[(position >> 3) + 1] << 8)) >> (position & 7)) & ((1 << bits) - 1);
    position += bits;
    return value;
  };
  const accuracy = take(4) + 5;
  let value = take(accuracy);
  // A 1 is a symbol that does not occur, and is followed by a count of more like it.
  for (; value === 1; value = take(accuracy)) while (take(2) === 3);
  return value === 2 ** accuracy - 1 && take(1) === 1;
}

function* unpackFrame(cursor: Cursor): Pieces<string | undefined> {
  const frame = frameOf(yield* cursor.peek(18));
  let head = yield* cursor.take(frame.length + BLOCK_HEADER_BYTES);
  if (head.length < frame.length + BLOCK_HEADER_BYTES) return CUT_OFF;
  if (frame.needsDictionary) return 'it needs a dictionary';
  if (frame.window > MOST_WINDOW_BYTES) {
    return `its window of ${formatBytes(frame.window)} is past the limit of ${formatBytes(MOST_WINDOW_BYTES)}`;
  }
  const blocks: Uint8Array[] = [];
  const decoder = new Decompress((block) => void blocks.push(block));
  const hash = new Xxh64();
  let size = 0;
  for (let isFirst = true, isLast = false; !isLast; isFirst = false) {
    const fields = unsignedAt(head, head.length - BLOCK_HEADER_BYTES, BLOCK_HEADER_BYTES);
    isLast = (fields & 1) === 1;
    // What follows a block goes with it, since the decoder keeps hold of any input that it has used up exactly.
    const after = isLast ? frame.checksumBytes : BLOCK_HEADER_BYTES;
    const kind = (fields >> 1) & 3;
    const wanted = (kind === RUN_LENGTH_BLOCK ? 1 : fields >> 3) + after;
    const body = yield* cursor.take(wanted);
    if (kind === COMPRESSED_BLOCK && hasEndlessWeights(body)) return 'invalid Huffman table';
    try {
      decoder.push(isFirst ? concat([head, body]) : body, isLast && body.length === wanted);
    } catch (error) {
      return messageOf(error);
    }
    for (const block of blocks.splice(0)) {
      if (frame.checksumBytes) hash.add(block);
      size += block.length;
      yield block;
    }
    if (body.length < wanted) return CUT_OFF;
    head = body.subarray(wanted - after);
  }
  if (frame.checksumBytes && unsignedAt(head, 0, 4) !== hash.digest()) return 'incorrect data check';
  return size === (frame.size ?? size) ? undefined : 'incorrect length check';
}

export const zstd: Compression = {
  name: 'zstd',
  recognises: (start) => unsignedAt(start, 0, 4) === MAGIC || isSkippable(start),
  *unpack(cursor) {
    const start = yield* cursor.peek(8);
    if (start.length < 8) return CUT_OFF;
    if (!isSkippable(start)) return yield* unpackFrame(cursor);
    const length = 8 + unsignedAt(start, 4, 4);
    return (yield* cursor.skip(length)) < length ? CUT_OFF : undefined;
  },
};
