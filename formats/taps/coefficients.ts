/** Filter taps. `imaginary` is absent if they are all real. */
export interface Coefficients {
  readonly taps: Float64Array;
  readonly imaginary?: Float64Array;
}

export function coefficientsOf(real: ArrayLike<number>, imaginary: ArrayLike<number> = []): Coefficients {
  const parts = Float64Array.from(imaginary);
  return { taps: Float64Array.from(real), ...(parts.some((part) => part !== 0) && { imaginary: parts }) };
}

const SIZE = String.raw`(?:\d{1,80}(?:\.\d{0,80})?|\.\d{1,80})(?:e[+-]?\d{1,4})?`;
const GAP = '[ \\t]{0,40}';
/** As Python, numpy and MATLAB print one: `1+2j`, `1. +2.j`, `1+-2j`, `1 - 2i` or `2j`. */
const COMPLEX = `(?:([+-]?${SIZE})${GAP}([+-])${GAP})?([+-]?${SIZE})\\*?[ij]`;
const ALONE = new RegExp(`^\\(?${GAP}${COMPLEX}${GAP}\\)?$`, 'i');
const IN_TEXT = new RegExp(`(?:np\\.complex\\d+)?\\(${GAP}${COMPLEX}${GAP}\\)|(?<![\\w.+-])${COMPLEX}(?![\\w.])`, 'gi');

/** Undefined for any other text, a real number included. */
export function parseComplex(text: string): [real: number, imaginary: number] | undefined {
  const [, real = '0', sign, imaginary] = ALONE.exec(text) ?? [];
  return imaginary === undefined ? undefined : [Number(real), (sign === '-' ? -1 : 1) * Number(imaginary)];
}

/** Makes each complex number one word, and leaves all else in its place. */
export function joinComplex(text: string): string {
  if (!/[\d.*][ij]\b/i.test(text)) return text;
  return text.replace(IN_TEXT, (number) => number.replace(/^np\.complex\d+|[\s()]/g, '').padEnd(number.length));
}
