// Blocks that cannot be imported. What they feed is still converted, so that every fault is told at once.
import { BlockConversion, DraftStream, type Workings } from './conversion.js';
import type { DraftBlock } from './draft.js';
import type { GrcBlock } from './grc-file.js';
import type { LinkedBlock } from './links.js';

export function reasonFor({ id }: GrcBlock): string {
  if (/^(epy_|snippet$)/.test(id)) return 'it is embedded Python, which is never run';
  return 'no block of ours stands for it, and no .grc file beside this one defines it';
}

/** A stream from a gap, of the kind that its reader seems to take. */
export function gapFor(gap: DraftBlock, reader: LinkedBlock, workings: Workings): DraftStream {
  const { id, params } = reader.grc;
  const letter = /_([cfisb])[cfisbx]?$/.exec(id)?.[1] ?? /(?:^blocks_)(\w)\w*_to_(?!vector|stream)/.exec(id)?.[1];
  const type = /fm_(rcv|rx)/.test(id) ? 'c' : (letter ?? params.get('type') ?? params.get('io_type') ?? 'f');
  const stand = new BlockConversion({ grc: gap.grc, outputCount: 1 }, [], workings);
  const { spec, rate, guessed } = stand.add('noise_source', {
    real: !/^(\w+_filter_)?c|^fc/.test(type),
    sampleRate: stand.freeRate(),
  });
  return new DraftStream(stand, { ...gap, spec, port: { of: gap } }, rate, guessed);
}
