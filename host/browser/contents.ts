// What a file in memory is made of.
import { cannot, type InputFile } from '../../core/host.js';

/** A Blob or a File is read a piece at a time, so it may be of any size, but only in a Web Worker. */
export type FileContents = Uint8Array | ArrayBuffer | string | Blob;

export interface Contents extends Omit<InputFile, 'close'> {
  /** Counts the writes to it. */
  readonly edits?: number;
}

export class Bytes implements Contents {
  size: number;
  edits = 0;

  constructor(private bytes: Uint8Array = new Uint8Array()) {
    this.size = bytes.length;
  }

  read(room: Uint8Array, position: number): number {
    const piece = this.bytes.subarray(position, Math.min(this.size, position + room.length));
    room.set(piece);
    return piece.length;
  }

  write(piece: Uint8Array, position: number): void {
    const end = position + piece.length;
    if (end > this.bytes.length) {
      const larger = new Uint8Array(Math.max(end, Math.ceil(1.5 * this.bytes.length)));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(piece, position);
    this.cutTo(Math.max(this.size, end));
  }

  cutTo(size: number): void {
    this.size = size;
    this.edits++;
  }
}

declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

function blobContents(path: string, blob: Blob): Contents {
  if (typeof FileReaderSync === 'undefined') {
    const hint = 'Run in a Web Worker, or give its bytes: await file.arrayBuffer().';
    throw cannot('read', path, 'a File or a Blob can be read only in a Web Worker', hint);
  }
  const reader = new FileReaderSync();
  return {
    size: blob.size,
    read(room, position) {
      const piece = new Uint8Array(reader.readAsArrayBuffer(blob.slice(position, position + room.length)));
      room.set(piece);
      return piece.length;
    },
  };
}

/** Bytes are not copied. */
export function contentsOf(path: string, given: FileContents): Contents {
  if (typeof given === 'string') return new Bytes(new TextEncoder().encode(given));
  if (ArrayBuffer.isView(given)) return new Bytes(new Uint8Array(given.buffer, given.byteOffset, given.byteLength));
  if (given instanceof ArrayBuffer) return new Bytes(new Uint8Array(given));
  if (given instanceof Blob) return blobContents(path, given);
  throw cannot('read', path, 'it was given as neither bytes, text nor a Blob');
}
