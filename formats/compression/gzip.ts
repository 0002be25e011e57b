// RFC 1952. The platform's own decoders are asynchronous, and a header must be read while a graph is planned.
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, ZStream, zlibInflate, zlibInflateInit2 } from 'pako';
import { type Compression, CUT_OFF } from './compression.js';

/** In zlib's terms, a window of 2^15 bytes and a gzip wrapper. */
const WINDOW_BITS = 15 + 16;
const PIECE_BYTES = 65_536;

export const gzip: Compression = {
  name: 'gzip',
  recognises: (start) => start[0] === 0x1f && start[1] === 0x8b && start[2] === 8 && start[3] < 32,
  *unpack(cursor) {
    const stream = new ZStream();
    zlibInflateInit2(stream, WINDOW_BITS);
    for (;;) {
      const input = yield* cursor.peek();
      const output = new Uint8Array(PIECE_BYTES);
      Object.assign(stream, { input, next_in: 0, avail_in: input.length, output, next_out: 0, avail_out: PIECE_BYTES });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      cursor.advance(stream.next_in);
      yield output.subarray(0, stream.next_out);
      if (status === Z_STREAM_END) return undefined;
      if (status !== Z_OK) return status === Z_BUF_ERROR ? CUT_OFF : stream.msg;
    }
  },
};
