// Text to a YAML tree, with the library's faults told in a user's terms.
import { Composer, CST, type ErrorCode, Lexer, type ParsedNode, Parser, type YAMLError } from 'yaml';
import type { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { formatCount } from '../values/words.js';
import type { Range, SourceText } from './source-text.js';

const ALIGN = 'Keys of one mapping, and items of one list, must start in the same column.';
const QUOTE = 'Put text in quotes if it has ": " in it, or starts with a sign such as *, &, @, % or {.';
const BRACES = 'Inside { } or [ ], put quotes around text that has braces or commas, as in "out_{channel}.cf32".';

const HINTS: Partial<Record<ErrorCode, string>> = {
  BAD_INDENT: ALIGN,
  BAD_SCALAR_START: QUOTE,
  BAD_DQ_ESCAPE: "Write a Windows path in 'single quotes', or with forward slashes.",
  BLOCK_AS_IMPLICIT_KEY: `Start each key on a line of its own. ${QUOTE}`,
  MULTILINE_IMPLICIT_KEY: 'A key needs a colon and a space after it, as in "type: mixer".',
  TAB_AS_INDENT: 'Indent with spaces.',
};

export function parseYaml(source: SourceText): ParsedNode | null {
  if (source.text.length > LIMITS.yamlTokens) requireFewTokens(source);
  // Repeated keys and merges are left to the reader of the tree: the library's search for them takes quadratic time.
  const composer = new Composer({ schema: 'core', resolveKnownTags: false, merge: false, uniqueKeys: false });
  const [document, second] = composer.compose(shallowTokens(source), true, source.text.length);
  if (document.errors.length > 0) throw syntaxError(source, document.errors);
  const tag = document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED' || code === 'BAD_COLLECTION_TYPE');
  if (tag) {
    const name = source.text.slice(...tag.pos);
    throw source.error(tag.pos, `the YAML tag ${name} is not allowed`, 'A flowgraph is plain data. Remove the tag.');
  }
  if (second) throw source.error(second.range, 'a file can hold only one flowgraph', 'Remove this "---".');
  return document.contents;
}

export function tooDeep(source: SourceText, range: Range): PhasebankError {
  return source.error(range, `lists and mappings are nested past the limit of ${LIMITS.yamlDepth} levels`);
}

/** Counting is many times quicker than parsing, and takes no memory. */
function requireFewTokens(source: SourceText): void {
  const markers: string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];
  let [tokens, offset] = [0, 0];
  for (const lexeme of new Lexer().lex(source.text)) {
    if (markers.includes(lexeme)) continue;
    if (lexeme.trim() !== '' && ++tokens > LIMITS.yamlTokens) {
      const message = `the file is past the limit of ${formatCount(LIMITS.yamlTokens)} keys, values and signs`;
      throw source.error([offset, offset], message, 'Move a long list of taps to a file: taps: { file: taps.txt }.');
    }
    offset += lexeme.length;
  }
}

/** Stops at the first token that is too deep or out of place, so that the rest of such a file is never parsed. */
function* shallowTokens(source: SourceText): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source.text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    // Besides collections, the stack holds the document and a scalar.
    if (parser.stack.length > LIMITS.yamlDepth + 2) throw tooDeep(source, [parser.offset - 1, parser.offset]);
  }
  yield* parser.end();
}

function syntaxError(source: SourceText, errors: YAMLError[]): PhasebankError {
  const { code, message, pos } = errors.reduce((first, error) => (error.pos[0] < first.pos[0] ? error : first));
  const fence = source.text.search(/^```/m);
  if (fence >= 0) return source.error([fence, fence + 3], 'a Markdown fence is not YAML', 'Remove the lines of ```.');
  const longKey = errors.find((error) => error.code === 'MULTILINE_IMPLICIT_KEY' && error.pos[0] === pos[0]);
  if (code === 'BLOCK_AS_IMPLICIT_KEY' && longKey) {
    // YAML reads a key that is indented too far as the rest of the value above it, and blames that value.
    const end = longKey.pos[1];
    const key = source.text.slice(source.text.lastIndexOf('\n', end - 1) + 1, end).trimStart();
    return source.error([end - key.length, end], `bad indentation: "${key}" is indented too far`, ALIGN);
  }
  const start = pos[0] + (code === 'TAB_AS_INDENT' ? 0 : Math.max(0, source.text.slice(pos[0]).search(/[^ ]/)));
  const range = [start, pos[1]] as const;
  const { text, column } = source.locate(range);
  const before = text.slice(0, column - 1);
  if (/^Flow (map|sequence)/.test(message)) {
    const bracket = message.startsWith('Flow map') ? '}' : ']';
    const end = source.text.slice(0, start).trimEnd().length;
    return source.error([end, end], `a "${bracket}" is missing`, 'Close it here, or indent the lines that it spans.');
  }
  const misplaced = code === 'BAD_INDENT' || (code === 'UNEXPECTED_TOKEN' && before.trim() === '');
  if (misplaced) return source.error(range, `bad indentation at "${text.trim().slice(0, 40)}"`, ALIGN);
  const hint = HINTS[code] ?? (/[{[]/.test(before) ? BRACES : `Check the indentation, colons and quotes here.`);
  return source.error(range, `bad YAML: ${message[0].toLowerCase()}${message.slice(1, 120)}`, hint);
}
