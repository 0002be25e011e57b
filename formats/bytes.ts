// Text and numbers in bytes, on any platform.

export const viewOf = ({ buffer, byteOffset, length }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, length);

/** A character for each byte. */
export const latin1 = (bytes: Uint8Array, from = 0, to = bytes.length): string =>
  bytes.subarray(from, to).reduce((text, byte) => text + String.fromCharCode(byte), '');

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

export const fromUtf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export function unsignedAt(bytes: Uint8Array, at: number, size: number, bigEndian = false): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + bytes[bigEndian ? at + i : at + size - 1 - i];
  return value;
}

export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);
