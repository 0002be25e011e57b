// Chains such as "a -> b.port -> c" to the feeds of each port.
import type { ParameterPath, PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { formatCount, listOf, quoted, suggest } from '../values/words.js';
import type { Document, Word } from './document.js';

/** Anything that a chain can name: a block, a nested flowgraph, or an input or output of the file. */
export interface Terminal {
  readonly name: string;
  readonly kind: 'block' | 'input' | 'output';
  /** Where it is declared. */
  readonly path: ParameterPath;
  readonly inputs: ReadonlyMap<string, { readonly many?: boolean }>;
  readonly outputs: readonly string[];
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

/** The links into each input port of a terminal, in the order written. */
export type Feeds = ReadonlyMap<string, readonly Link[]>;

export function faultAt(document: Document, { chain, word }: Mention, message: string, hint?: string): PhasebankError {
  return document.error(['connections', chain], word, message, hint);
}

export class Wiring {
  private readonly feeds = new Map<Terminal, Map<string, Link[]>>();
  /** `name.port` for each input that some chain names. */
  private readonly named = new Set<string>();

  constructor(
    private readonly document: Document,
    private readonly terminals: ReadonlyMap<string, Terminal>,
    chains: readonly string[],
  ) {
    const links = chains.flatMap((text, chain) => this.readChain(text, chain));
    if (links.length > LIMITS.links) {
      throw this.fault(links[LIMITS.links].to, `past the limit of ${formatCount(LIMITS.links)} links in a file`);
    }
    for (const { to } of links) if (to.port) this.named.add(`${to.terminal.name}.${to.port}`);
    for (const link of links) this.attach(link);
    this.requireConnected(new Set(links.map(({ from }) => from)));
  }

  feedsOf(terminal: Terminal): Feeds {
    return this.portsOf(terminal);
  }

  private portsOf(terminal: Terminal): Map<string, Link[]> {
    const ports = this.feeds.get(terminal) ?? new Map([...terminal.inputs.keys()].map((port) => [port, []]));
    this.feeds.set(terminal, ports);
    return ports;
  }

  private readChain(text: string, chain: number): Link[] {
    let offset = 0;
    const mentions = text.split('->').map((piece) => {
      const word = { text: piece.trim(), offset: offset + piece.length - piece.trimStart().length };
      offset += piece.length + '->'.length;
      return this.readMention(word, chain);
    });
    const last = mentions.length - 1;
    for (const [i, mention] of mentions.entries()) this.requirePorts(mention, i > 0, i < last);
    // In the middle of a chain, a port names the side that has it, and the other side takes its default.
    return mentions.slice(1).map((to, i) => {
      const { terminal: from, port = '' } = mentions[i];
      const output = from.outputs.includes(port) ? port : from.outputs[0];
      const target = to.terminal.inputs.has(to.port ?? '') ? to : { ...to, port: undefined };
      return { from, output, to: target, first: i === 0 };
    });
  }

  private readMention(word: Word, chain: number): Mention {
    const fault = (message: string, hint: string) => this.document.error(['connections', chain], word, message, hint);
    const [, name, port] = /^([^\s.,]+)(?:\.([^\s.,]+))?$/.exec(word.text) ?? [];
    if (!name) {
      const message = word.text ? `cannot read ${quoted(word.text)} as a block` : 'an arrow has no block beside it';
      throw fault(message, 'Write "a -> b.port -> c", and start each chain with "- " on a line of its own.');
    }
    const terminal = this.terminals.get(name);
    if (terminal) return { terminal, port, chain, word };
    const declare = `Declare it with "${name}puts: [${name}]".`;
    const hint = name === 'in' || name === 'out' ? declare : suggest(name, [...this.terminals.keys()]);
    throw fault(`unknown block ${quoted(name)}`, hint);
  }

  private requirePorts(mention: Mention, receives: boolean, gives: boolean): void {
    const { terminal, port } = mention;
    const { name, kind, inputs, outputs } = terminal;
    if (receives && inputs.size === 0) {
      const what = kind === 'block' ? 'has no input' : 'is an input of the flowgraph';
      throw this.fault(mention, `"${name}" ${what}, so nothing can feed it`, 'It can only start a chain.');
    }
    if (gives && outputs.length === 0) {
      const what = kind === 'block' ? 'has no output' : 'is an output of the flowgraph';
      throw this.fault(mention, `"${name}" ${what}, so it can feed nothing`, 'It can only end a chain.');
    }
    const valid = [...(receives ? inputs.keys() : []), ...(gives ? outputs : [])];
    if (port === undefined || valid.includes(port)) return;
    const side = receives && gives ? 'port' : receives ? 'input port' : 'output port';
    const word = { text: port, offset: mention.word.offset + name.length + 1 };
    throw this.fault({ ...mention, word }, `"${name}" has no ${side} ${quoted(port)}`, suggest(port, valid));
  }

  private attach(link: Link): void {
    const { terminal, port } = link.to;
    const ports = [...this.portsOf(terminal)].filter(([name]) => port === undefined || name === port);
    const present = ports.flatMap(([, links]) => links);
    const repeats = present.filter(({ from, output }) => from === link.from && output === link.output);
    // Chains that have merged run on as one: only a line that starts with a link again asks for a second stream.
    if (!link.first && repeats.some(({ to }) => to.port === port)) return;
    const free = ports.find(([name, links]) => {
      if (terminal.inputs.get(name)?.many) return true;
      return links.length === 0 && (name === port || !this.named.has(`${terminal.name}.${name}`));
    });
    if (free) {
      free[1].push(link);
      return;
    }
    if (repeats.length > 0) return;
    if (port === undefined && ports.length === 1 && present.length === 0) {
      ports[0][1].push(link);
      return;
    }
    const feeders = listOf(present.map(({ from }) => `"${from.name}"`)) || 'other chains';
    const message = `"${link.to.word.text}" is already fed by ${feeders}`;
    throw this.fault(link.to, message, 'An input takes one stream. To mix streams, join them with an "add" block.');
  }

  private requireConnected(givers: ReadonlySet<Terminal>): void {
    const fault = ({ path, kind }: Terminal, message: string, hint: string) =>
      this.document.error(path, kind === 'block' ? 'key' : 'value', message, hint);
    for (const terminal of this.terminals.values()) {
      const { name, kind, inputs } = terminal;
      const [open] = [...this.portsOf(terminal)].find(([, links]) => links.length === 0) ?? [];
      if (open === undefined) continue;
      const what = kind === 'block' ? `the input "${open}" of "${name}"` : `the output "${name}"`;
      const target = inputs.size > 1 ? `${name}.${open}` : name;
      throw fault(terminal, `${what} is not connected`, `Add "- … -> ${target}" under "connections:", or remove it.`);
    }
    for (const terminal of this.terminals.values()) {
      const { name, kind, outputs } = terminal;
      if (outputs.length === 0 || givers.has(terminal)) continue;
      const what = kind === 'block' ? `the output of "${name}"` : `the input "${name}"`;
      throw fault(
        terminal,
        `${what} is not connected`,
        'Connect it, remove it, or discard its samples in a null_sink.',
      );
    }
  }

  private fault(mention: Mention, message: string, hint?: string): PhasebankError {
    return faultAt(this.document, mention, message, hint);
  }
}
