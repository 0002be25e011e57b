// Chains such as "a -> b.port -> c" to links.
import type { ParameterPath, PhasebankError } from '../errors.js';
import type { FaultLog } from '../plan/fault-log.js';
import { quoted, suggest } from '../values/words.js';
import type { Document, Word } from './document.js';

/** Anything that a chain can name: a block, a nested flowgraph, or an input or output of the file. */
export interface Terminal {
  readonly name: string;
  readonly kind: 'block' | 'input' | 'output';
  /** Where it is declared. */
  readonly path: ParameterPath;
  readonly inputs: ReadonlyMap<string, { readonly many?: boolean }>;
  readonly outputs: readonly string[];
  /** A fault in its declaration hides its ports, so nothing that a chain says of it is another. */
  readonly unknown?: boolean;
}

/** One name in a chain. */
export interface Mention {
  readonly terminal: Terminal;
  readonly port?: string;
  readonly chain: number;
  readonly word: Word;
}

export interface Link {
  readonly from: Terminal;
  readonly output: string;
  readonly to: Mention;
  /** Whether its chain starts with it. */
  readonly first: boolean;
}

export function faultAt(document: Document, { chain, word }: Mention, message: string, hint?: string): PhasebankError {
  return document.error(['connections', chain], word, message, hint);
}

/** The names in a chain, with their ports. */
export function wordsOf(chain: string): Word[] {
  let offset = 0;
  return chain.split('->').map((piece) => {
    const word = { text: piece.trim(), offset: offset + piece.length - piece.trimStart().length };
    offset += piece.length + '->'.length;
    return word;
  });
}

/** A name that has a fault gives undefined. */
export function readChain(
  document: Document,
  terminals: ReadonlyMap<string, Terminal>,
  text: string,
  chain: number,
  log: FaultLog,
): (Mention | undefined)[] {
  return wordsOf(text).map((word, i, { length }) =>
    log.attempt(() => {
      const mention = readMention(document, terminals, word, chain);
      if (!mention.terminal.unknown) requirePorts(document, mention, i > 0, i < length - 1);
      return mention;
    }),
  );
}

/** In the middle of a chain, a port names the side that has it, and the other side takes its default. */
export function linkOf({ terminal: from, port = '' }: Mention, to: Mention, first: boolean): Link {
  const output = from.outputs.includes(port) ? port : from.outputs[0];
  return { from, output, to: to.terminal.inputs.has(to.port ?? '') ? to : { ...to, port: undefined }, first };
}

function readMention(document: Document, terminals: ReadonlyMap<string, Terminal>, word: Word, chain: number): Mention {
  const fault = (message: string, hint: string) => document.error(['connections', chain], word, message, hint);
  const [, name, port] = /^([^\s.,]+)(?:\.([^\s.,]+))?$/.exec(word.text) ?? [];
  if (!name) {
    const message = word.text ? `cannot read ${quoted(word.text)} as a block` : 'an arrow has no block beside it';
    throw fault(message, 'Write "a -> b.port -> c", and start each chain with "- " on a line of its own.');
  }
  const terminal = terminals.get(name);
  if (terminal) return { terminal, port, chain, word };
  const declare = `Declare it with "${name}puts: [${name}]".`;
  const hint = name === 'in' || name === 'out' ? declare : suggest(name, [...terminals.keys()]);
  throw fault(`unknown block ${quoted(name)}`, hint);
}

function requirePorts(document: Document, mention: Mention, receives: boolean, gives: boolean): void {
  const { terminal, port } = mention;
  const { name, kind, inputs, outputs } = terminal;
  if (receives && inputs.size === 0) {
    const what = kind === 'block' ? 'has no input' : 'is an input of the flowgraph';
    throw faultAt(document, mention, `"${name}" ${what}, so nothing can feed it`, 'It can only start a chain.');
  }
  if (gives && outputs.length === 0) {
    const what = kind === 'block' ? 'has no output' : 'is an output of the flowgraph';
    throw faultAt(document, mention, `"${name}" ${what}, so it can feed nothing`, 'It can only end a chain.');
  }
  const valid = [...(receives ? inputs.keys() : []), ...(gives ? outputs : [])];
  if (port === undefined || valid.includes(port)) return;
  const side = receives && gives ? 'port' : receives ? 'input port' : 'output port';
  const word = { text: port, offset: mention.word.offset + name.length + 1 };
  throw faultAt(document, { ...mention, word }, `"${name}" has no ${side} ${quoted(port)}`, suggest(port, valid));
}
