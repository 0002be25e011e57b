import { concatMap, firstValueFrom } from 'rxjs';
import { type EngineClient, engine } from '../engine-client.js';
import { isServed, pageFiles } from '../transport.js';
import { folderChanged } from './library.js';

const PIECE_BYTES = 1 << 20;

/** Copies a file into the served folder. An exported studio keeps only a handle to it, so there it may be of any size. */
export async function storeFile(file: File, replace: boolean, onProgress: (share: number) => void): Promise<void> {
  const { name, size } = file;
  if (!isServed) return pageFiles.next({ ...pageFiles.value, [name]: file });
  const send = async () => {
    for (let at = 0; at < size; at += PIECE_BYTES) {
      onProgress(at / size);
      await engine.call('appendToUpload', name, new Uint8Array(await file.slice(at, at + PIECE_BYTES).arrayBuffer()));
    }
    await engine.call('endUpload', name, replace);
  };
  await firstValueFrom(engine.stream('upload', name).pipe(concatMap(send)));
}

export interface KeptFile {
  readonly path: string;
  /** In an exported studio, which has no folder. */
  readonly bytes?: Blob;
}

export const blobOf = (bytes: Uint8Array, type?: string) => new Blob([bytes as Uint8Array<ArrayBuffer>], { type });

/** Makes what one engine has written known to the views and to every other engine. */
export async function keepWritten(writer: EngineClient, paths: readonly string[]): Promise<KeptFile[]> {
  const files: KeptFile[] = [];
  for (const path of paths) {
    const bytes = isServed ? undefined : blobOf(await writer.call('readBytes', path));
    if (bytes) pageFiles.next({ ...pageFiles.value, [path]: bytes });
    files.push({ path, bytes });
  }
  folderChanged.next();
  return files;
}
