// Files that are dropped on a served studio come a piece at a time, and take their names only when they are whole.
import { Observable } from 'rxjs';
import { cannot, type OutputFile } from '../../../core/host.js';
import type { EngineSetup } from './index.js';

export function uploadMethods({ host }: EngineSetup) {
  const growing = new Map<string, OutputFile>();

  function fileAt(path: string): OutputFile {
    const file = growing.get(path);
    if (file) return file;
    throw cannot('write', path, 'its upload was broken off');
  }

  return {
    existingFiles: (paths: readonly string[]) => paths.filter((path) => host.exists(path)),

    /** Gives a value when it is ready for `appendToUpload`. Cancelling it before `endUpload` leaves nothing behind. */
    upload: (path: string) =>
      new Observable<true>((subscriber) => {
        const file = host.output(path);
        file.create();
        growing.set(path, file);
        subscriber.next(true);
        return () => growing.delete(path) && file.discard();
      }),

    appendToUpload: (path: string, bytes: Uint8Array) => fileAt(path).append(bytes),

    endUpload(path: string, replace: boolean): void {
      const file = fileAt(path);
      file.close();
      if (file.isDisplaced && !replace) throw cannot('write', path, 'a file of that name is there already');
      file.moveTo(file.target);
      growing.delete(path);
    },
  };
}
