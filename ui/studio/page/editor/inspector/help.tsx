/** A declaration's help, in which backquotes mark a name or a value. */
export function Help({ text = '' }: { readonly text?: string }) {
  return [...text.matchAll(/`([^`]+)`|[^`]+|`/g)].map(({ 0: piece, 1: code, index }) =>
    code ? <code key={index}>{code}</code> : piece,
  );
}
