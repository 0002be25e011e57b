// Where blocks go when the file does not say, and the way that links take between them.
import { Graph as Dagre, layout } from '@dagrejs/dagre';
import type { Graph, GraphNode } from '../../../engine/graph.js';
import type { Point } from '../edits.js';

export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** The straight run after an output, which carries the stream's label. */
export const LEAD = 80;
const CLEARANCE = 14;
const WIDTH = 128;
const COLUMN = WIDTH + LEAD + 22;
const GAP = 2 * CLEARANCE;
/** The shape of the canvas on a laptop. */
const ASPECT = 2;
export const HEADING = 40;
export const ROW = 15;
export const MOST_PARAMS = 3;

/** Ports have rows of their own, with their names, only where there is a choice. */
export const portRows = ({ inputs, outputs }: GraphNode): number =>
  inputs.length > 1 || outputs.length > 1 ? 2 * Math.max(inputs.length, outputs.length) : 0;

function sizeOf(node: GraphNode) {
  const rows = portRows(node) + Math.min(MOST_PARAMS, Object.keys(node.params).length);
  return { width: node.kind === 'block' ? WIDTH : 76, height: HEADING + (rows && rows * ROW + 6) };
}

/** From left to right, and each from the top, in an order that crosses few links. */
function columnsOf({ nodes, links }: Graph): GraphNode[][] {
  const dagre = new Dagre();
  dagre.setGraph({ rankdir: 'LR' });
  // By number, since dagre keeps its nodes in a plain object.
  const ids = new Map(nodes.map(({ name }, i) => [name, String(i)]));
  for (const id of ids.values()) dagre.setNode(id, { width: 1, height: 1 });
  for (const { from, to } of links) dagre.setEdge(`${ids.get(from)}`, `${ids.get(to)}`, {});
  layout(dagre);
  const placed = nodes.map((node, i) => ({ node, ...(dagre.node(String(i)) as Point) })).sort((a, b) => a.y - b.y);
  const columns = [...new Set(placed.map(({ x }) => x))].sort((a, b) => a - b);
  return columns.map((column) => placed.filter(({ x }) => x === column).map(({ node }) => node));
}

/** Columns wrap into rows, as words do. The smaller `size` is, the larger it can be shown. */
function wrapped(columns: GraphNode[][], perRow: number) {
  const heightOf = (column: GraphNode[]) => column.reduce((sum, node) => sum + sizeOf(node).height + GAP, 0);
  const boxes = new Map<string, Box>();
  let top = 0;
  for (let first = 0; first < columns.length; first += perRow) {
    const row = columns.slice(first, first + perRow);
    const height = Math.max(...row.map(heightOf));
    for (const [i, column] of row.entries()) {
      let y = top + (height - heightOf(column)) / 2;
      for (const node of column) {
        const size = sizeOf(node);
        boxes.set(node.name, { x: i * COLUMN + (node.kind === 'input' ? WIDTH - size.width : 0), y, ...size });
        y += size.height + GAP;
      }
    }
    top += height + CLEARANCE;
  }
  return { boxes, size: Math.max(Math.max(perRow, 3) * COLUMN, ASPECT * top) };
}

const overlap = (a: Box, b: Box) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Blocks keep the positions that the file gives them, and the others move down out of their way. */
export function boxesOf(graph: Graph): Map<string, Box> {
  const columns = columnsOf(graph);
  const tries = columns.map((_, i) => wrapped(columns, columns.length - i));
  const [automatic] = tries.toSorted((a, b) => a.size - b.size);
  const given = new Map(Object.entries(graph.layout ?? {}));
  const boxes = new Map<string, Box>();
  for (const [name, box] of automatic?.boxes ?? []) {
    const [x, y] = given.get(name) ?? [];
    if (x !== undefined && y !== undefined) boxes.set(name, { ...box, x, y });
  }
  for (let [name, box] of automatic?.boxes ?? []) {
    if (boxes.has(name)) continue;
    while ([...boxes.values()].some((other) => overlap(box, other))) box = { ...box, y: box.y + 2 * GAP };
    boxes.set(name, box);
  }
  return boxes;
}

/**
 * The corners of a link: out along its label, across at a height where no block is in the way, and in.
 * Streams that come to one column have a `track` each, so that they do not run along one another.
 */
export function routeOf(from: Point, to: Point, boxes: readonly Box[], track: number): Point[] {
  const aside = 6 * (track % 3);
  const entry = to.x - 6 - aside;
  const isAhead = entry > from.x;
  const exit = isAhead && entry < from.x + COLUMN - WIDTH ? entry : from.x + LEAD - 4;
  const between = boxes.filter(({ x, width }) => x < Math.max(exit, entry) && x + width > Math.min(exit, entry));
  const middle = (from.y + to.y) / 2;
  const beside = between
    .flatMap(({ y, height }) => [y - CLEARANCE - aside, y + height + CLEARANCE + aside])
    .sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  const isFree = (level: number) => between.every(({ y, height }) => level < y - 6 || level > y + height + 6);
  const y = [...(isAhead ? [from.y, to.y] : []), ...beside].find(isFree) ?? middle;
  return [from, { x: exit, y: from.y }, { x: exit, y }, { x: entry, y }, { x: entry, y: to.y }, to];
}
