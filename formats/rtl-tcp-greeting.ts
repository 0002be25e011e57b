// What an rtl_tcp server says first: "RTL0", its tuner's type and its number of gains. In its extended mode, SDRplay's
// rsp_tcp adds 45 bytes that start "RSP0", and may then send 16-bit samples.
import { latin1, unsignedAt } from './bytes.js';

const MAGIC = 'RTL0';
const RSP_MAGIC = 'RSP0';
const GREETING_BYTES = 12;
const RSP_BYTES = 45;
const RSP_FORMAT_AT = GREETING_BYTES + 20;
const RSP_INT16 = 2;

export class Greeting {
  private readonly bytes = new Uint8Array(GREETING_BYTES + RSP_BYTES);
  private filled = 0;

  /** Where its next byte goes. */
  get room(): Uint8Array {
    return this.bytes.subarray(this.filled, this.filled + 1);
  }

  advance(): void {
    this.filled++;
  }

  get fault(): string | undefined {
    return this.matches(MAGIC, 0) ? undefined : `it is not an rtl_tcp server, which would start with "${MAGIC}"`;
  }

  /** Whether the server has shown itself to be rtl_tcp, and so may be given commands. */
  get isKnown(): boolean {
    return this.filled >= GREETING_BYTES;
  }

  get isOver(): boolean {
    return this.filled === this.bytes.length || !this.isRsp;
  }

  /** Bytes that turned out to be samples. */
  get surplus(): Uint8Array {
    return this.bytes.slice(GREETING_BYTES, this.isRsp ? 0 : this.filled);
  }

  get format(): 'cu8' | 'cs16' {
    return unsignedAt(this.bytes, RSP_FORMAT_AT, 4, true) === RSP_INT16 ? 'cs16' : 'cu8';
  }

  private get isRsp(): boolean {
    return this.matches(RSP_MAGIC, GREETING_BYTES);
  }

  private matches(magic: string, at: number): boolean {
    return magic.startsWith(latin1(this.bytes, at, Math.min(this.filled, at + magic.length)));
  }
}
