// Editing works on text with `\n` for line ends and no byte-order mark. The file keeps its own.
const BYTE_ORDER_MARK = /^\uFEFF/;
const LINE_END = /\r\n?|\n/g;

export const plainText = (text: string): string => text.replace(BYTE_ORDER_MARK, '').replace(LINE_END, '\n');

/** Lines above and below the change keep their ends, even if those are mixed. The others take the first line's. */
export function withLineEndsOf(original: string, edited: string): string {
  const ends = original.match(LINE_END) ?? [];
  const [before, after] = [plainText(original).split('\n'), edited.split('\n')];
  const added = after.length - before.length;
  const first = after.findIndex((line, i) => line !== before[i]);
  const last = after.findLastIndex((line, i) => line !== before[i - added]);
  const endOf = (i: number) => (first < 0 || i < first ? ends[i] : i >= last ? ends[i - added] : undefined);
  const lines = after.map((line, i) => (i < after.length - 1 ? line + (endOf(i) ?? ends[0] ?? '\n') : line));
  return (BYTE_ORDER_MARK.exec(original)?.[0] ?? '') + lines.join('');
}
