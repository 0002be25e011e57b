import type { Workspace } from '../../../memory/workspace.js';

/** Puts 32-bit words in the kernels' heap, and gives their address. */
export function wordTable(words: readonly number[], workspace: Workspace): number {
  const table = workspace.ints(words.length);
  table.set(words);
  return table.byteOffset;
}

/** The word that a kernel reads as this f32. */
export function floatWord(value: number): number {
  return new Int32Array(Float32Array.of(value).buffer)[0];
}

/** Puts `count` records in the kernels' heap, each some integers and then some floats, and gives their address. */
export function recordTable(
  count: number,
  { integers, floats }: { integers: number; floats: number },
  record: (index: number) => readonly number[],
  workspace: Workspace,
): number {
  const size = integers + floats;
  const asIntegers = workspace.ints(count * size);
  const asFloats = new Float32Array(asIntegers.buffer, asIntegers.byteOffset, asIntegers.length);
  for (let index = 0; index < count; index++) {
    const fields = record(index);
    for (let i = 0; i < integers; i++) asIntegers[index * size + i] = fields[i];
    for (let i = integers; i < size; i++) asFloats[index * size + i] = fields[i];
  }
  return asIntegers.byteOffset;
}
