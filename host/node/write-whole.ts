import { OutputFile } from './output-file.js';

/** A reader finds the whole of the old file or the whole of the new one, whenever the writer is killed. */
export function writeWhole(path: string, contents: Uint8Array | string): void {
  const file = new OutputFile(path);
  try {
    file.create();
    file.append(typeof contents === 'string' ? Buffer.from(contents) : contents);
    file.close();
    file.moveTo(file.target);
  } catch (error) {
    file.discard();
    throw error;
  }
}
