// The samples of WAV files that follow each other on a pipe, as after `cat a.wav b.wav`.
import { plural } from '../../core/values/words.js';
import { latin1, unsignedAt } from '../bytes.js';
import type { Cursor, Pieces, Warn } from '../read/cursor.js';
import { MOST_BODY_BYTES, startsAsWav } from './chunks.js';
import type { WavFacts } from './facts.js';
import { MOST_32 } from './format.js';

/** A program that writes WAV into a pipe cannot know the length, and states 0 or about this much or more. */
const OPEN_ENDED = 0x7fff_0000;

export function* samplesInPipe(cursor: Cursor, facts: WavFacts, warn: Warn): Pieces {
  let bigEndian = false;
  let largeData: number | undefined;
  for (let head = yield* cursor.peek(8); head.length > 0; head = yield* cursor.peek(8)) {
    const id = latin1(head, 0, 4);
    if (head.length < 8 || !/^[ -~]{4}$/.test(id) || /^(?:ID3|TAG)/.test(id)) {
      const rest = yield* cursor.skip(Number.POSITIVE_INFINITY);
      return /^(?:ID3|TAG)/.test(id)
        ? undefined
        : warn(`ends with ${plural(rest, 'byte')} outside any chunk, left out`);
    }
    if (id !== 'data' && startsAsWav(yield* cursor.peek(12))) {
      [bigEndian, largeData] = [id === 'RIFX', undefined];
      cursor.advance(12);
      continue;
    }
    const size = unsignedAt(yield* cursor.take(8), 4, 4, bigEndian);
    const length = id === 'data' && size === MOST_32 ? (largeData ?? size) : size;
    let held: number;
    if (id === 'data') {
      const isEmpty = length === 0 && startsAsWav(yield* cursor.peek(12));
      if (!isEmpty && (length === 0 || (length >= OPEN_ENDED && !largeData))) return void (yield* cursor.pass());
      held = yield* cursor.pass(length);
    } else {
      const body = yield* cursor.take(Math.min(length, MOST_BODY_BYTES));
      if (id === 'ds64') largeData = unsignedAt(body, 8, 8);
      facts.note(id, () => body, bigEndian);
      held = body.length + (yield* cursor.skip(length - body.length));
    }
    if (held < length) return warn(`is cut off: it ended ${plural(length - held, 'byte')} before its header said`);
    if (length % 2 === 1 && (yield* cursor.peek())[0] === 0) cursor.advance(1);
  }
}
