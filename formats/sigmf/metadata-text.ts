import { formatBytes, plural } from '../../core/values/words.js';
import { utf8 } from '../bytes.js';
import type { Contents } from '../write/container.js';
import { MOST_METADATA_BYTES } from './fields.js';

interface Document {
  readonly global: object;
  readonly captures: readonly object[];
  readonly annotations: Iterable<object>;
}

const MOST_INDENTED = 10_000;

/** Indented while it is short, and never longer than can be read back. */
export function metadataText(name: string, metadata: Document, { warn }: Contents): Uint8Array {
  const annotations: object[] = [];
  for (const each of metadata.annotations) if (annotations.push(each) > MOST_INDENTED) break;
  if (metadata.captures.length + annotations.length > MOST_INDENTED) return compact(name, metadata, warn);
  const whole = { ...metadata, annotations };
  const bytes = utf8(`${JSON.stringify(whole, null, 2)}\n`);
  return bytes.length <= MOST_METADATA_BYTES ? bytes : compact(name, whole, warn);
}

/** Written segment by segment, so that the whole is never a string. Pages of the buffer that stay empty cost nothing. */
function compact(name: string, { global, captures, annotations }: Document, warn: Contents['warn']): Uint8Array {
  const [between, end] = ['],"annotations":[', ']}\n'];
  const bytes = new Uint8Array(MOST_METADATA_BYTES);
  const encoder = new TextEncoder();
  let length = 0;
  const append = (text: string, reserved = 0): boolean => {
    const { read, written } = encoder.encodeInto(text, bytes.subarray(length, bytes.length - reserved));
    if (read === text.length) length += written;
    return read === text.length;
  };
  /** Gives how many did not fit. */
  const appendList = (segments: Iterable<object>, reserved: number): number => {
    let [kept, lost] = [0, 0];
    for (const segment of segments) {
      if (lost === 0 && append(`${kept > 0 ? ',' : ''}${JSON.stringify(segment)}`, reserved)) kept++;
      else lost++;
    }
    return lost;
  };
  append(`{"global":${JSON.stringify(global)},"captures":[`);
  const lostCaptures = appendList(captures, between.length + end.length);
  append(between);
  const lost = lostCaptures + appendList(annotations, end.length);
  append(end);
  const what = plural(lost, lostCaptures > 0 ? 'tag' : 'annotation');
  if (lost > 0)
    warn?.(`${name} lacks its last ${what}, since metadata is limited to ${formatBytes(MOST_METADATA_BYTES)}`);
  return bytes.subarray(0, length);
}
