// AX.25 frames and their usual text, SOURCE>DESTINATION,REPEATER*:information.
// A frame is two to ten addresses, a control byte, for I and UI frames a protocol byte, and the information.
// An address is six characters, each shifted up a bit, and a byte HRRSSSSE: S is the SSID, and E ends the addresses.
import { PhasebankError } from '../../errors.js';
import { quoted } from '../../values/words.js';

const ADDRESS_BYTES = 7;
const MOST_ADDRESSES = 10;
const [HIGH, RESERVED, END] = [0x80, 0x60, 0x01];
const [UI, POLL, NO_PROTOCOL] = [0x03, 0x10, 0xf0];

const SUPERVISORY = ['RR', 'RNR', 'REJ', 'SREJ'];
const UNNUMBERED: Readonly<Record<number, string>> = {
  15: 'DM',
  47: 'SABM',
  67: 'DISC',
  99: 'UA',
  111: 'SABME',
  135: 'FRMR',
  175: 'XID',
  227: 'TEST',
};

const escaped = (byte: number) => `<0x${byte.toString(16).padStart(2, '0')}>`;
const printable = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : escaped(byte))).join('');

function callSignOf(address: Uint8Array): string | undefined {
  const characters = address.subarray(0, 6);
  const name = String.fromCharCode(...characters.map((byte) => byte >> 1));
  if (characters.some((byte) => byte & 1) || !/^[\w /-]{6}$/.test(name)) return undefined;
  const ssid = (address[6] >> 1) & 15;
  return name.trim() + (ssid > 0 ? `-${ssid}` : '');
}

function kindOf(control: number): string {
  if ((control & 1) === 0) return 'I';
  if ((control & 2) === 0) return SUPERVISORY[(control >> 2) & 3];
  return (control & ~POLL) === UI ? 'UI' : (UNNUMBERED[control & ~POLL] ?? 'U');
}

/** Printable ASCII alone, with other bytes as <0x0d>. Undefined if the frame does not start with AX.25 addresses. */
export function ax25Text(frame: Uint8Array): string | undefined {
  const calls: string[] = [];
  let at = 0;
  do {
    const address = frame.subarray(at, at + ADDRESS_BYTES);
    at += ADDRESS_BYTES;
    const call = at < frame.length && calls.length < MOST_ADDRESSES ? callSignOf(address) : undefined;
    if (call === undefined) return undefined;
    calls.push(calls.length >= 2 && address[6] & HIGH ? `${call}*` : call);
  } while (calls.length < 2 || !(frame[at - 1] & END));
  const [destination, source, ...repeaters] = calls;
  const kind = kindOf(frame[at]);
  const information = frame.subarray(at + (kind === 'I' || kind === 'UI' ? 2 : 1));
  return `${source}>${[destination, ...repeaters].join(',')}${kind === 'UI' ? '' : ` <${kind}>`}:${printable(information)}`;
}

function addressOf(call: string, flags: number): number[] {
  const [, name, ssid = 0, repeated] = /^([A-Z0-9]{1,6})(?:-(1[0-5]|\d))?(\*)?$/.exec(call.toUpperCase()) ?? [];
  if (!name) {
    throw new PhasebankError(`${quoted(call)} is not a call sign`, {
      hint: 'Write up to six letters and digits, and perhaps a number from -0 to -15, such as N0CALL-7.',
    });
  }
  const characters = [...name.padEnd(6)].map((character) => character.charCodeAt(0) << 1);
  return [...characters, flags | RESERVED | (repeated ? HIGH : 0) | (Number(ssid) << 1)];
}

/** The UI frame that a line of text stands for. The line has a character for each byte. */
export function ax25Frame(line: string): Uint8Array {
  const [, source, path, information] = /^([^>:]*)>([^:]*):(.*)$/s.exec(line) ?? [];
  if (source === undefined) {
    throw new PhasebankError(`expected SOURCE>DESTINATION:text, not ${quoted(line)}`, {
      hint: 'Try "N0CALL>APRS,WIDE1-1:hello".',
    });
  }
  const [destination, ...repeaters] = path.split(',');
  if (repeaters.length > MOST_ADDRESSES - 2) {
    throw new PhasebankError(`${repeaters.length} repeaters are past the limit of ${MOST_ADDRESSES - 2}`);
  }
  const addresses = [destination, source, ...repeaters].flatMap((call, n, all) =>
    addressOf(call, (n === 0 ? HIGH : 0) | (n === all.length - 1 ? END : 0)),
  );
  const text = information.replace(/<0x([0-9a-f]{2})>/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Uint8Array.from([...addresses, UI, NO_PROTOCOL, ...Array.from(text, (character) => character.charCodeAt(0))]);
}
