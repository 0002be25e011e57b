// What is left of a flowgraph's chains when some arrows are taken out.
import { wordsOf } from '../chains.js';
import type { Template } from '../template.js';
import { chainText } from '../write.js';

/** The ports are those that the wiring chose. A fault can leave one unknown. */
export interface Arrow {
  readonly from: string;
  readonly output?: string;
  readonly to: string;
  readonly input?: string;
}

/** The pieces of each chain that changes, by its place in the list. Every arrow that stays keeps its ports. */
export function chainsWithout(template: Template, isCut: (arrow: Arrow) => boolean): Map<number, string[]> {
  const terminals = new Map(template.entries.map((entry) => [entry.name, entry]));
  const chains = (template.skeleton.connections ?? []).map((text, chain) => {
    const words = wordsOf(text).map((word) => {
      const [name, port] = word.text.split('.');
      const terminal = terminals.get(name);
      const feeds = terminal ? [...template.wiring.feedsOf(terminal)] : [];
      const fed = feeds.find(([, links]) =>
        links.some(({ to }) => to.chain === chain && to.word.offset === word.offset),
      );
      const [namesInput, namesOutput] = [terminal?.inputs.has(port), terminal?.outputs.includes(port)];
      const input = fed?.[0] ?? (namesInput ? port : feeds[0]?.[0]);
      return { name, port, input, output: namesOutput ? port : terminal?.outputs[0], namesInput, namesOutput };
    });
    const cuts = words.map(({ name: to, input }, i) => {
      return i > 0 && isCut({ from: words[i - 1].name, output: words[i - 1].output, to, input });
    });
    return { words, cuts };
  });

  // An arrow that names no port takes the first that is free, which a cut may change.
  const freed = new Set(chains.flatMap(({ words, cuts }) => words.filter((_, i) => cuts[i]).map(({ name }) => name)));
  const mayMove = (name: string) => freed.has(name) && (terminals.get(name)?.inputs.size ?? 0) > 1;

  const changed = new Map<number, string[]>();
  for (const [chain, { words, cuts }] of chains.entries()) {
    const pieces: string[][] = [[]];
    const add = (name: string, port?: string) => pieces[pieces.length - 1].push(port ? `${name}.${port}` : name);
    for (const [i, { name, port, input, namesInput, namesOutput }] of words.entries()) {
      if (cuts[i]) pieces.push([]);
      const [receives, gives] = [i > 0 && !cuts[i], cuts[i + 1] === false];
      const pinned = receives && mayMove(name) && !namesInput ? input : undefined;
      const unused = namesInput !== namesOutput && !(namesInput ? receives : gives);
      const kept = unused ? undefined : port;
      if (pinned && kept) {
        add(name, pinned);
        pieces.push([]);
      }
      add(name, kept ?? pinned);
    }
    const left = pieces.filter(({ length }) => length > 1).map(chainText);
    const written = chainText(words.map(({ name, port }) => (port ? `${name}.${port}` : name)));
    if (left.length !== 1 || left[0] !== written) changed.set(chain, left);
  }
  return changed;
}
