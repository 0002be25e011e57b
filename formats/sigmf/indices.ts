// Sample indices, which SigMF lets reach 2^64, where a JSON number is no longer exact.
import { PhasebankError } from '../../core/errors.js';
import { quoted } from '../../core/values/words.js';
import type { SampleTag } from '../read/header.js';
import { isWhole } from './fields.js';

type Fields = Record<string, unknown>;

const START = 'core:sample_start';
const LONG_INDEX = /((?<!\\)"core:(?:offset|sample_start|global_index)"\s{0,8}:\s{0,8})(\d{16,20})(?=\s{0,80}[,}])/g;

/** Puts long indices in quotes, so that parsing keeps their digits. */
export const quoteLongIndices = (json: string): string => json.replace(LONG_INDEX, '$1"$2"');

function indexOf(value: unknown): bigint | undefined {
  return isWhole(value) || (typeof value === 'string' && /^\d{16,20}$/.test(value)) ? BigInt(value) : undefined;
}

/** Makes each segment count from the start of its file. Some programs do so already, whatever the offset says. */
export function removeOffset(global: Fields, segments: readonly Fields[]): void {
  const stated = global['core:offset'] ?? 0;
  const offset = indexOf(stated);
  if (offset === undefined)
    throw new PhasebankError(`core:offset must be a whole number from 0, not ${quoted(stated)}`);
  const first = segments.every((each) => (indexOf(each[START]) ?? offset) >= offset) ? offset : 0n;
  for (const each of segments) {
    const start = indexOf(each[START]);
    if (start !== undefined) each[START] = Number(start - first);
  }
}

/** A tag `gap` wherever core:global_index shows that the recorder lost samples. */
export function gapsIn(captures: readonly Fields[]): SampleTag[] {
  const counted = captures.flatMap((each) => {
    const [sample, index] = [each[START], indexOf(each['core:global_index'])];
    return isWhole(sample) && index !== undefined ? [{ sample, lost: index - BigInt(sample) }] : [];
  });
  // Left out, the index is the capture's own start.
  if (captures.length > 0 && captures[0]['core:global_index'] === undefined) counted.unshift({ sample: 0, lost: 0n });
  return counted.slice(1).flatMap(({ sample, lost }, i) => {
    const missing = Number(lost - counted[i].lost);
    return missing > 0 ? [{ key: 'gap', sample, samples: 0, value: { missing } }] : [];
  });
}
