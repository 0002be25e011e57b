// Text as editors and spreadsheets save it.

/** The encoding is judged from this many bytes, so that a large binary file is refused without being read. */
export const TELLING_BYTES = 4096;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that no text file holds
const CONTROL = /[\x00-\x08\x0e-\x19\x1c-\x1f]/;
const DOS_END_OF_FILE = '\x1a';

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some Node releases decode these wrongly. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Without a byte-order mark, UTF-16 shows in the zero that is half of each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, TELLING_BYTES);
  const zeros = [0, 0];
  for (const [i, byte] of start.entries()) if (byte === 0) zeros[i % 2]++;
  if (Math.max(...zeros) <= start.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  // A byte-order mark settles it, even if a stray byte follows.
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  try {
    return new TextDecoder('utf-8', { fatal: !marked }).decode(bytes);
  } catch {
    const latin = new TextDecoder('windows-1252').decode(bytes);
    return latin.replace(/[\x80-\x9f]/g, (character) => WINDOWS_EXTRAS[character.charCodeAt(0) - 0x80]);
  }
}

/** UTF-8, UTF-16 or Windows-1252, with every line ending as `\n`. Undefined if the bytes are not text. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const text = decode(bytes);
  if (CONTROL.test(text)) return undefined;
  return (text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text)
    .replace(/^\ufeff+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
}
