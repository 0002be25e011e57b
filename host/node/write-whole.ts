import { OutputFile } from './output-file.js';

/** A reader finds the whole of the old file or the whole of the new one, whenever the writer is killed. */
export function writeWhole(path: string, text: string): void {
  const file = new OutputFile(path);
  try {
    file.create();
    file.append(Buffer.from(text));
    file.close();
    file.moveTo(file.target);
  } catch (error) {
    file.discard();
    throw error;
  }
}
