import { plural } from '../../core/values/words.js';
import type { Header } from './header.js';
import type { Input } from './input.js';

type Placed = Pick<Header, 'input' | 'files' | 'ranges' | 'extract' | 'announced' | 'tags' | 'warnings'>;

/** The part of a header that says where the samples lie: in one run from `start`, of a stated length or to the end. */
export function samplesIn(input: Input, start: number, stated?: number): Placed {
  const size = input.size();
  const common = { input, files: [input.path], tags: [], warnings: [] };
  if (size === undefined) {
    return {
      ...common,
      announced: stated,
      *extract(cursor) {
        yield* cursor.skip(start);
        yield* cursor.pass(stated);
      },
    };
  }
  const held = Math.max(0, size - start);
  const ranges = [{ start, length: Math.min(held, stated ?? held) }];
  if (stated === undefined || stated === held) return { ...common, ranges };
  const fault =
    stated > held
      ? `is cut off: its header states ${plural(stated, 'byte')} of samples, but it holds ${plural(held, 'byte')}`
      : `ends with ${plural(held - stated, 'byte')} after its samples, left out`;
  return { ...common, ranges, warnings: [`${input.path} ${fault}`] };
}
