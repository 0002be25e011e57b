// A file as packets. Each is a header and one piece of the file. The header is four numbers, highest byte first:
// the piece's index (4 bytes), the size of a piece (2), the file's length (4) and the file's check (4).
import { Crc } from '../../core/dsp/packets/crc.js';
import { CRC_MODELS } from '../../core/dsp/packets/crc-models.js';
import { concat, viewOf } from '../bytes.js';

export const HEADER_BYTES = 14;
export const LONGEST_FILE = 2 ** 32 - 1;

/** What every packet says of the whole file. */
export interface FileIdentity {
  readonly pieceSize: number;
  readonly length: number;
  readonly check: number;
}

const CRC_32 = new Crc(CRC_MODELS['crc-32']);

/** A file's check is the sum over its pieces, so that they can be added in any order. */
export const addToCheck = (check: number, index: number, piece: Uint8Array): number =>
  (check + CRC_32.of(piece, index)) >>> 0;

/** An empty file has one empty piece. */
export const pieceCount = ({ length, pieceSize }: FileIdentity): number => Math.max(1, Math.ceil(length / pieceSize));

export function piecePacket(file: FileIdentity, index: number, piece: Uint8Array): Uint8Array {
  const packet = concat([new Uint8Array(HEADER_BYTES), piece]);
  const view = viewOf(packet);
  view.setUint32(0, index);
  view.setUint16(4, file.pieceSize);
  view.setUint32(6, file.length);
  view.setUint32(10, file.check);
  return packet;
}

/** Undefined if the packet does not fit its own header. */
export function parsePiece(packet: Uint8Array) {
  if (packet.length < HEADER_BYTES) return undefined;
  const view = viewOf(packet);
  const index = view.getUint32(0);
  const file = { pieceSize: view.getUint16(4), length: view.getUint32(6), check: view.getUint32(10) };
  const piece = packet.subarray(HEADER_BYTES);
  const expected = Math.min(file.pieceSize, file.length - index * file.pieceSize);
  return file.pieceSize > 0 && index < pieceCount(file) && piece.length === expected
    ? { file, index, piece }
    : undefined;
}
