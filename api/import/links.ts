// Which port feeds which, once disabled, bypassed and virtual blocks are taken out.
import type { GrcBlock, GrcConnection, GrcFile } from './grc-file.js';

export interface Port {
  readonly block: GrcBlock;
  readonly index: number;
}

export interface LinkedBlock {
  readonly grc: GrcBlock;
  /** By input port, with a hole where nothing feeds one. */
  readonly feeds: (Port | undefined)[];
  /** Whether a connection leads to it, be it from a disabled block. */
  readonly hasInputs: boolean;
  outputCount: number;
}

export interface Links {
  /** Each after all that feed it. */
  readonly blocks: readonly LinkedBlock[];
  /** Those in a loop, or fed by one. */
  readonly looped: readonly LinkedBlock[];
  readonly messages: readonly GrcConnection[];
}

const isStreamPort = (port: string) => /^\d{1,4}$/.test(port);
const isWire = ({ id, state }: GrcBlock) => state === 'bypassed' || id === 'virtual_source' || id === 'virtual_sink';

export function linksOf(file: GrcFile): Links {
  const enabled = new Map(file.blocks.filter(({ state }) => state !== 'disabled').map((block) => [block.name, block]));
  const connections = file.connections.filter(({ from, to }) => enabled.has(from) && enabled.has(to));
  const streams = connections.filter(({ output, input }) => isStreamPort(output) && isStreamPort(input));
  const into = new Map(streams.map((link) => [`${link.to} ${link.input}`, link]));
  const streamId = ({ params }: GrcBlock) => params.get('stream_id');
  const virtualSinks = new Map(
    [...enabled.values()].filter(({ id }) => id === 'virtual_sink').map((sink) => [streamId(sink), sink]),
  );

  const origin = (first: GrcConnection): Port | undefined => {
    const passed = new Set<GrcConnection>();
    for (let link: GrcConnection | undefined = first; link && !passed.has(link) && passed.size < 256; ) {
      passed.add(link);
      const block = enabled.get(link.from) as GrcBlock;
      if (!isWire(block)) return { block, index: Number(link.output) };
      link = into.get(
        block.id === 'virtual_source' ? `${virtualSinks.get(streamId(block))?.name} 0` : `${block.name} ${link.output}`,
      );
    }
    return undefined;
  };

  const fed = new Set(file.connections.flatMap(({ to, input }) => (isStreamPort(input) ? [to] : [])));
  const linked = new Map<GrcBlock | undefined, LinkedBlock>();
  for (const grc of enabled.values())
    if (!isWire(grc)) linked.set(grc, { grc, feeds: [], hasInputs: fed.has(grc.name), outputCount: 0 });
  for (const link of into.values()) {
    const [reader, port] = [linked.get(enabled.get(link.to)), origin(link)];
    const writer = linked.get(port?.block);
    if (!reader || !port || !writer) continue;
    reader.feeds[Number(link.input)] = port;
    writer.outputCount = Math.max(writer.outputCount, port.index + 1);
  }
  const messages = connections.filter(({ output, input }) => !isStreamPort(output) || !isStreamPort(input));
  return { ...inFeedOrder([...linked.values()]), messages };
}

/** Depth first, so that the blocks of a chain stay together. */
function inFeedOrder(all: readonly LinkedBlock[]): Pick<Links, 'blocks' | 'looped'> {
  const readers = new Map(all.map(({ grc }) => [grc, [] as LinkedBlock[]]));
  const waiting = new Map(all.map((block) => [block, block.feeds.filter(Boolean).length]));
  for (const block of all) for (const port of block.feeds) if (port) readers.get(port.block)?.push(block);
  // The last is taken first, so the flowgraph reads from the top of the canvas down.
  const topLast = (a: LinkedBlock, b: LinkedBlock) => (b.grc.position?.[1] ?? 0) - (a.grc.position?.[1] ?? 0);
  const ready = all.filter((block) => waiting.get(block) === 0).sort(topLast);
  const blocks: LinkedBlock[] = [];
  for (let block = ready.pop(); block; block = ready.pop()) {
    blocks.push(block);
    for (const reader of readers.get(block.grc)?.sort(topLast) ?? []) {
      waiting.set(reader, (waiting.get(reader) ?? 0) - 1);
      if (waiting.get(reader) === 0) ready.push(reader);
    }
  }
  return { blocks, looped: all.filter((block) => waiting.get(block) !== 0) };
}
