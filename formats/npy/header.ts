import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { formatCount, plural } from '../../core/values/words.js';
import { frameBytesOf } from '../raw.js';
import type { Header, Layout } from '../read/header.js';
import type { Input } from '../read/input.js';
import { samplesIn } from '../read/samples-in.js';
import { arrayIn } from './array.js';
import { interleaved } from './interleaved.js';

/** Time runs along the longer axis, unless `channels` says otherwise. Two real tracks are I and Q, as in WAV. */
export function npyHeader(input: Input, layout: Layout): Header {
  const array = input.peek(arrayIn);
  const { shape, start, isFortran, encoding } = array;
  const shown = `(${shape.join(', ')})`;
  const [rows = 1, columns = 1, ...others] = shape.length > 2 ? shape.filter((length) => length !== 1) : shape;
  if (others.length > 0) throw new PhasebankError(`its array of shape ${shown} has more than two axes`);
  const isStated = (length: number) => length === layout.channels;
  const inColumns = isStated(columns) || (!isStated(rows) && (columns <= rows || rows === 0));
  const [items, count] = inColumns ? [rows, columns] : [columns, rows];
  const channels = layout.channels ?? (array.type === 'real' && count === 2 ? 1 : count);
  const isPairs = array.type === 'real' && count === 2 * channels;
  if (channels < 1 || channels > LIMITS.paths || (count > 1 && count !== channels && !isPairs)) {
    throw new PhasebankError(`its array of shape ${shown} cannot be ${plural(channels, 'channel')}`);
  }
  const itemBytes = frameBytesOf({ ...array, channels: 1 });
  const bytes = items * count * itemBytes;
  const isPlanar = count > 1 && inColumns === isFortran;
  if (isPlanar && (input.size() ?? 0) < start + bytes) {
    const why = input.size() === undefined ? 'cannot be read from a pipe' : 'it is cut off';
    throw new PhasebankError(`its channels lie one after another, and ${why}`);
  }
  const placed = isPlanar
    ? samplesIn(interleaved(input, { start, count, items, itemBytes }), 0)
    : samplesIn(input, start, bytes);
  const isGuess = !inColumns && count > 2 && !layout.channels && columns <= LIMITS.paths;
  const guess = `${input.path} has the shape ${shown}, and is read as ${formatCount(count)} channels; "channels" chooses the axis`;
  const warnings = isGuess ? [...placed.warnings, guess] : placed.warnings;
  return { ...placed, type: isPairs ? 'complex' : array.type, encoding, channels, warnings };
}
