import { PhasebankError } from '../../../core/errors.js';
import { formatCount, quoted } from '../../../core/values/words.js';
import { LimitError, PYTHON_LIMITS } from './values.js';

const SPACE = /(?:\s|\\\n|#.*)*/y;
const TOKEN = new RegExp(
  [
    /[rbuf]{0,2}(?:"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/,
    /0[xob][\da-f_]+l?|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+)?[jl]?/,
    /[a-z_]\w*/,
    /\*\*|\/\/|<<|>>|[<>=!]=|[-+*/%&|^~<>()[\]{},:.=]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'iy',
);

/** The tokens of a Python expression, read one at a time. */
export class Tokens {
  private readonly tokens: string[] = [];
  private at = 0;

  constructor(text: string) {
    if (text.length > PYTHON_LIMITS.characters) {
      throw new LimitError(`it is past the limit of ${formatCount(PYTHON_LIMITS.characters)} characters`);
    }
    for (let at = 0; ; at = TOKEN.lastIndex) {
      SPACE.lastIndex = at;
      SPACE.test(text);
      if (SPACE.lastIndex === text.length) break;
      TOKEN.lastIndex = SPACE.lastIndex;
      const token = TOKEN.exec(text)?.[0];
      if (!token) throw new PhasebankError(`${quoted(text[SPACE.lastIndex])} is out of place`);
      this.tokens.push(token);
    }
  }

  /** Empty past the end. */
  peek(ahead = 0): string {
    return this.tokens[this.at + ahead] ?? '';
  }

  next(): string {
    return this.tokens[this.at++] ?? '';
  }

  accept(...choices: string[]): string | undefined {
    return choices.includes(this.peek()) ? this.next() : undefined;
  }

  expect(token: string): void {
    if (this.accept(token) === undefined) throw this.unexpected();
  }

  name(): string {
    if (!/^[a-z_]\w*$/i.test(this.peek())) throw this.unexpected();
    return this.next();
  }

  unexpected(): PhasebankError {
    return new PhasebankError(this.peek() ? `${quoted(this.peek())} is out of place` : 'it ends too soon');
  }
}
