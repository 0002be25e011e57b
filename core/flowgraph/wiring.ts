// The links of a file's chains to the feeds of each port.
import type { PhasebankError } from '../errors.js';
import { LIMITS } from '../limits.js';
import type { FaultLog } from '../plan/fault-log.js';
import { formatCount, listOf } from '../values/words.js';
import { faultAt, type Link, linkOf, readChain, type Terminal } from './chains.js';
import type { Document } from './document.js';

/** The links into each input port of a terminal, in the order written. */
export type Feeds = ReadonlyMap<string, readonly Link[]>;

export class Wiring {
  private readonly feeds = new Map<Terminal, Map<string, Link[]>>();
  /** `name.port` for each input that some chain names. */
  private readonly named = new Set<string>();
  /** Those that a faulty link leads to. */
  private readonly misfed = new Set<Terminal>();

  constructor(
    private readonly document: Document,
    terminals: ReadonlyMap<string, Terminal>,
    chains: readonly string[],
    log: FaultLog,
  ) {
    const mentions = chains.map((text, chain) => readChain(document, terminals, text, chain, log));
    const links = mentions.flatMap((chain) =>
      chain.slice(1).flatMap((to, i) => {
        const from = chain[i];
        if (to && !from) this.misfed.add(to.terminal);
        return from && to ? [linkOf(from, to, i === 0)] : [];
      }),
    );
    if (links.length > LIMITS.links) {
      const message = `past the limit of ${formatCount(LIMITS.links)} links in a file`;
      log.closeWith(faultAt(document, links[LIMITS.links].to, message));
    }
    for (const { to } of links) if (to.port) this.named.add(`${to.terminal.name}.${to.port}`);
    for (const link of links) {
      const { terminal } = link.to;
      if (!terminal.unknown && !log.attempt(() => this.attach(link))) this.misfed.add(terminal);
    }
    // A faulty link was most likely meant for whatever is now left open.
    if (this.misfed.size > 0 || mentions.flat().includes(undefined)) return;
    for (const fault of this.openPorts([...terminals.values()], new Set(links.map(({ from }) => from)))) {
      if (log.closed) break;
      log.add(fault);
    }
  }

  /** Whether each of its inputs has all the links that it was meant to have. */
  isFed(terminal: Terminal): boolean {
    return !this.misfed.has(terminal) && this.openInput(terminal) === undefined;
  }

  feedsOf(terminal: Terminal): Feeds {
    return this.portsOf(terminal);
  }

  private portsOf(terminal: Terminal): Map<string, Link[]> {
    const ports = this.feeds.get(terminal) ?? new Map([...terminal.inputs.keys()].map((port) => [port, []]));
    this.feeds.set(terminal, ports);
    return ports;
  }

  /** Gives true, or throws. */
  private attach(link: Link): true {
    const { terminal, port } = link.to;
    const ports = [...this.portsOf(terminal)].filter(([name]) => port === undefined || name === port);
    const present = ports.flatMap(([, links]) => links);
    const repeats = present.filter(({ from, output }) => from === link.from && output === link.output);
    // Chains that have merged run on as one: only a line that starts with a link again asks for a second stream.
    if (!link.first && repeats.some(({ to }) => to.port === port)) return true;
    const free = ports.find(([name, links]) => {
      if (terminal.inputs.get(name)?.many) return true;
      return links.length === 0 && (name === port || !this.named.has(`${terminal.name}.${name}`));
    });
    if (free) {
      free[1].push(link);
      return true;
    }
    if (repeats.length > 0) return true;
    if (port === undefined && ports.length === 1 && present.length === 0) {
      ports[0][1].push(link);
      return true;
    }
    const feeders = listOf(present.map(({ from }) => `"${from.name}"`)) || 'other chains';
    const message = `"${link.to.word.text}" is already fed by ${feeders}`;
    throw faultAt(
      this.document,
      link.to,
      message,
      'An input takes one stream. Keep several as channels with a "bundle" block, or mix them with "add".',
    );
  }

  private openInput(terminal: Terminal): string | undefined {
    return [...this.portsOf(terminal)].find(([, links]) => links.length === 0)?.[0];
  }

  private *openPorts(terminals: readonly Terminal[], givers: ReadonlySet<Terminal>): Generator<PhasebankError> {
    const fault = ({ path, kind }: Terminal, what: string, hint: string) =>
      this.document.error(path, kind === 'block' ? 'key' : 'value', `${what} is not connected`, hint);
    const unfed = terminals.filter((terminal) => !this.isFed(terminal));
    for (const terminal of unfed) {
      const { name, kind, inputs } = terminal;
      const open = this.openInput(terminal);
      const what = kind === 'block' ? `the input "${open}" of "${name}"` : `the output "${name}"`;
      const target = inputs.size > 1 ? `${name}.${open}` : name;
      yield fault(terminal, what, `Add "- … -> ${target}" under "connections:", or remove it.`);
    }
    // One missing link leaves both an input and an output open.
    if (unfed.length > 0) return;
    for (const terminal of terminals) {
      const { name, kind, outputs } = terminal;
      if (outputs.length === 0 || givers.has(terminal)) continue;
      const what = kind === 'block' ? `the output of "${name}"` : `the input "${name}"`;
      yield fault(terminal, what, 'Connect it, remove it, or discard its samples in a null_sink.');
    }
  }
}
