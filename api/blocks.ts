import { PhasebankError } from '../core/errors.js';
import { type BlockManual, manualsOf } from '../core/flowgraph/manual.js';
import { quoted, suggest } from '../core/values/words.js';
import { type BlockOptions, catalogueOf, requireKnownOptions } from './options.js';

/** Every block that a flowgraph can name, family by family, with its ports and parameters. */
export function listBlocks(options: BlockOptions = {}): BlockManual[] {
  requireKnownOptions(options, ['blocks']);
  return manualsOf(catalogueOf(options));
}

export function describeBlock(type: string, options: BlockOptions = {}): BlockManual {
  const manuals = listBlocks(options);
  const manual = manuals.find((candidate) => candidate.type === type);
  if (manual) return manual;
  const types = manuals.map((candidate) => candidate.type);
  throw new PhasebankError(`unknown block type ${quoted(type)}`, { hint: suggest(String(type), types) });
}
