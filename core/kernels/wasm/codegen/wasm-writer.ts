// Just enough of WebAssembly's binary format to write one vector function at run time.
// An expression is the bytes that leave its value on the stack.

/** Bytes, nested in any way. They are flattened once, which is far quicker than joining at every step. */
export type Code = number | readonly Code[];

const [I32, V128, NO_RESULT, END, SIMD] = [0x7f, 0x7b, 0x40, 0x0b, 0xfd];

/** LEB128. Kept under 64 in its last byte, a number reads the same as signed and as unsigned. */
const number = (n: number): Code => (n < 64 ? n : [(n & 0x7f) | 0x80, number(n >>> 7)]);
const counted = (items: readonly Code[]): Code => [number(items.length), items];
const bytesOf = (code: Code) => ([code] as unknown[]).flat(Infinity) as number[];
const sized = (code: Code): Code => counted(bytesOf(code));
const name = (text: string): Code => sized(Array.from(text).map((letter) => letter.charCodeAt(0)));

export const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const integer = (n: number): Code => [0x41, number(n)];
export const plus = (a: Code, b: Code): Code => [a, b, 0x6a];
export const minus = (a: Code, b: Code): Code => [a, b, 0x6b];
export const times = (a: Code, b: Code): Code => [a, b, 0x6c];
export const below = (a: Code, b: Code): Code => [a, b, 0x49];
export const equal = (a: Code, b: Code): Code => [a, b, 0x46];
export const choose = (condition: Code, yes: Code, no: Code): Code => [yes, no, condition, 0x1b];

export const load = (address: Code, offset: number): Code => [address, SIMD, 0x00, 0, number(offset)];
export const loadWord = (address: Code, offset = 0): Code => [address, 0x28, 0, number(offset)];
export const loadSplat = (address: Code, offset = 0): Code => [address, SIMD, 0x09, 0, number(offset)];
export const store = (address: Code, offset: number, value: Code): Code => [
  address,
  value,
  SIMD,
  0x0b,
  0,
  number(offset),
];
export const add = (a: Code, b: Code): Code => [a, b, SIMD, 0xe4, 0x01];
export const mul = (a: Code, b: Code): Code => [a, b, SIMD, 0xe6, 0x01];
/** Four floats, of which 0 to 3 are a's and 4 to 7 are b's. */
export const shuffle = (a: Code, b: Code, lanes: readonly number[]): Code => [
  a,
  b,
  SIMD,
  0x0d,
  lanes.map((lane) => range(4 * lane, 4 * lane + 4)),
];

export const block = (body: Code): Code => [0x02, NO_RESULT, body, END];
export const loop = (body: Code): Code => [0x03, NO_RESULT, body, END];
/** Goes round the innermost loop again. */
export const repeatIf = (condition: Code): Code => [condition, 0x0d, 0];
export const REPEAT: Code = [0x0c, 0];
/** Leaves the block that lies so many levels out. */
export const leaveIf = (condition: Code, levels: number): Code => [condition, 0x0d, levels];
export const RETURN: Code = 0x0f;
export const returnIf = (condition: Code): Code => [condition, 0x04, NO_RESULT, RETURN, END];

export interface WrittenFunction {
  readonly name: string;
  /** Its locals are numbered in this order: the arguments, further integers, then vectors. */
  readonly arguments: number;
  readonly integers: number;
  readonly vectors: number;
  readonly body: Code;
}

/** A module that exports this one function, and works in the kernels' shared memory. */
export function moduleOf(written: WrittenFunction): WebAssembly.Module {
  const section = (id: number, entry: Code) => [id, sized(counted([entry]))];
  const locals = counted([
    [written.integers, I32],
    [written.vectors, V128],
  ]);
  const bytes = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, [0x60, sized(Array(written.arguments).fill(I32)), 0]),
    section(2, [name('env'), name('memory'), 0x02, 0x03, 1, number(65_536)]),
    section(3, [0]),
    section(7, [name(written.name), 0x00, 0]),
    section(10, sized([locals, written.body, END])),
  ];
  return new WebAssembly.Module(new Uint8Array(bytesOf(bytes)));
}
