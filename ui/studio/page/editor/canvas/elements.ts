// The graph, with what the check and the last run found, as the canvas's nodes and edges.
import type { GraphLink } from '../../../engine/graph.js';
import { endOf, streamOf } from '../edits.js';
import type { BlockNode } from './block-node.js';
import type { CanvasProps } from './canvas.js';
import type { Box } from './layout.js';
import type { LinkEdge } from './link-edge.js';

type Boxes = ReadonlyMap<string, Box>;

const idOf = ({ from, output, to, input }: GraphLink) => `${from}.${output} -> ${to}.${input}`;

export function nodesOf({ graph, streams, faults, shares, selection }: CanvasProps, boxes: Boxes): BlockNode[] {
  const typeOf = (name: string) => streams.find((stream) => stream.name === name)?.type;
  return graph.nodes.map((node) => {
    const { name, outputs } = node;
    const { x = 0, y = 0, width, height } = boxes.get(name) ?? {};
    const feeds = graph.links.filter(({ to }) => to === name);
    const types = new Map([
      ...feeds.map((link) => [`target ${link.input}`, typeOf(streamOf(graph, link))] as const),
      ...outputs.map((port) => [`source ${port.name}`, typeOf(endOf(name, port.name, outputs))] as const),
    ]);
    // What feeds a flowgraph goes by the name `input` in a run.
    const share = shares.get(node === graph.nodes.find(({ kind }) => kind === 'input') ? 'input' : name);
    return {
      id: name,
      type: 'block',
      position: { x, y },
      width,
      height,
      measured: { width, height },
      selected: selection.nodes.includes(name),
      ariaLabel: `${name}, ${node.type}`,
      data: { node, types, share, faults: faults.filter((fault) => fault.node === name) },
    };
  });
}

export function edgesOf({ graph, streams, selection, isWatched, onWatch }: CanvasProps, boxes: Boxes): LinkEdge[] {
  const obstacles = [...boxes.values()];
  const labelled = new Set<string>();
  const tracksAt = new Map<number | undefined, string[]>();
  return [...new Map(graph.links.map((link) => [idOf(link), link]))].map(([id, link]) => {
    const name = streamOf(graph, link);
    const stream = streams.find((each) => each.name === name);
    const watched = !!stream && isWatched(stream);
    const column = boxes.get(link.to)?.x;
    const tracks = [...new Set([...(tracksAt.get(column) ?? []), name])];
    tracksAt.set(column, tracks);
    const isFirst = !labelled.has(name);
    labelled.add(name);
    return {
      id,
      type: 'link',
      source: link.from,
      sourceHandle: link.output,
      target: link.to,
      targetHandle: link.input,
      selected: selection.links.some((each) => idOf(each) === id),
      data: {
        link,
        stream,
        watched,
        boxes: obstacles,
        track: tracks.indexOf(name),
        labelled: isFirst,
        toggleWatch: () => stream && onWatch(stream, !watched),
      },
    };
  });
}
