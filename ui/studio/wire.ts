// Messages as text, for a socket. JSON alone has no typed arrays and no numbers that are not finite.
const ARRAYS = { Float32Array, Float64Array, Int16Array, Int32Array, Uint8Array };
/** No name in a flowgraph can be this key. */
const KIND = '\0';
const PIECE = 8192;

function base64Of({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE) text += String.fromCharCode(...bytes.subarray(at, at + PIECE));
  return btoa(text);
}

function bufferOf(base64: string): ArrayBuffer {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

export function encode(message: unknown): string {
  // By the time that a replacer sees a Buffer, its toJSON has made it a list. `this` still has the original.
  return JSON.stringify(message, function (this: Record<string, unknown>, key, value) {
    const original = this[key];
    if (ArrayBuffer.isView(original)) {
      const [kind] = Object.entries(ARRAYS).find(([, Type]) => original instanceof Type) ?? ['Uint8Array'];
      return { [KIND]: kind, text: base64Of(original) };
    }
    const isLost = typeof value === 'number' ? !Number.isFinite(value) : value === undefined && Array.isArray(this);
    return isLost ? { [KIND]: typeof value, text: String(value) } : value;
  });
}

export function decode<T>(text: string): T {
  return JSON.parse(text, (_key, value) => {
    const kind: keyof typeof ARRAYS | 'number' | 'undefined' | undefined = value?.[KIND];
    if (kind === undefined) return value;
    if (kind === 'number') return Number(value.text);
    return kind === 'undefined' ? undefined : new ARRAYS[kind](bufferOf(value.text));
  });
}
