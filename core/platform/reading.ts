import { decodeText, TELLING_BYTES } from '../values/text.js';
import { formatBytes } from '../values/words.js';
import { cannot, type InputFile } from './files.js';

/** Fewer bytes if the file ends first. */
export function bytesAt(file: InputFile, position: number, length: number): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, file.size - position)));
  return bytes.length > 0 ? bytes.subarray(0, file.read(bytes, position)) : bytes;
}

/** Reads the file as text, and closes it. */
export function textOfFile(path: string, file: InputFile, mostBytes: number): string {
  const textOf = (length: number) => {
    const text = decodeText(bytesAt(file, 0, length));
    if (text !== undefined) return text;
    throw cannot('read', path, 'it holds binary data, not text', 'Check the path, or save it as plain text.');
  };
  try {
    if (file.size > TELLING_BYTES) textOf(TELLING_BYTES);
    if (file.size <= mostBytes) return textOf(file.size);
    throw cannot('read', path, `its ${formatBytes(file.size)} are past the limit of ${formatBytes(mostBytes)}`);
  } finally {
    file.close();
  }
}
