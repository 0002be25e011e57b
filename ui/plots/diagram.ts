import { Graph, layout } from '@dagrejs/dagre';
import { element, svgElement } from './dom.js';
import type { Diagram, DiagramNode } from './figures.js';

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

const NODE_HEIGHT = 62;
const LONGEST_NAME = 28;
/** A diagram shrinks to fit the page, down to this scale. Past that, it scrolls. */
const LEAST_SCALE = 0.68;

const short = (text: string) => (text.length > LONGEST_NAME ? `…${text.slice(1 - LONGEST_NAME)}` : text);
const percent = (share: number) => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)} %`;

export function drawDiagram(host: HTMLElement, { nodes, edges }: Diagram): void {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({ rankdir: 'LR', ranksep: 16, nodesep: 30, edgesep: 14, marginx: 10, marginy: 26 });
  nodes.forEach(({ name, type }, i) => {
    const width = 20 + Math.max(56, 8 * short(name).length, 6.3 * short(type).length);
    graph.setNode(String(i), { width, height: NODE_HEIGHT });
  });
  const lines = edges.map(({ label }) => label.replace('× ', '×\n').split('\n'));
  edges.forEach(({ from, to }, i) => {
    const width = 6.4 * Math.max(...lines[i].map((line) => line.length));
    graph.setEdge(String(from), String(to), { width, height: 30, labelpos: 'c' }, String(i));
  });
  layout(graph);

  const boxes: Box[] = nodes.map((_, i) => graph.node(String(i)));
  const { width = 0, height = 0 } = graph.graph();
  const head = svgElement('path', { d: 'M0 0L8 4L0 8z' });
  const arrow = { id: `arrow-${document.querySelectorAll('marker').length}`, refX: 8, refY: 4, orient: 'auto' };
  const picture = svgElement(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'The flowgraph' },
    svgElement('marker', { ...arrow, markerWidth: 8, markerHeight: 8, markerUnits: 'userSpaceOnUse' }, head),
    ...kernelsOf(nodes, boxes),
    ...edges.map(({ from, to }, i) => edgeOf(graph.edge(String(from), String(to), String(i)), lines[i], arrow.id)),
    ...nodes.map((node, i) => nodeOf(node, boxes[i])),
  );
  picture.style.maxWidth = `${1.1 * width}px`;
  picture.style.minWidth = `${LEAST_SCALE * width}px`;
  host.append(element('div', 'scroll', picture));
}

function nodeOf({ name, type, note, share, kernel }: DiagramNode, { x, y, width, height }: Box): SVGElement {
  const timed = share !== undefined && kernel === undefined;
  const bar = { x: -width / 2 + 8, y: 22, height: 4, rx: 2 };
  return svgElement(
    'g',
    { class: 'node', transform: `translate(${x} ${y})` },
    svgElement('title', {}, [`${name}: ${type}`, note].filter(Boolean).join('\n')),
    svgElement('rect', { class: 'box', x: -width / 2, y: -height / 2, width, height, rx: 8 }),
    svgElement('text', { class: 'name', y: timed ? -13 : -3 }, short(name)),
    svgElement('text', { y: timed ? 2 : 13 }, short(type)),
    ...(timed
      ? [
          svgElement('text', { class: 'time', y: 17 }, percent(share)),
          svgElement('rect', { ...bar, class: 'track', width: width - 16 }),
          svgElement('rect', { ...bar, class: 'time', width: (width - 16) * share }),
        ]
      : []),
  );
}

function edgeOf({ points, x, y }: Point & { points: Point[] }, lines: readonly string[], arrow: string): SVGElement {
  // Each bend is the control point of a curve between the middles of its two sides.
  const bends = points.slice(1, -1).map((bend, i) => {
    const next = points[i + 2];
    return `Q${bend.x} ${bend.y} ${(bend.x + next.x) / 2} ${(bend.y + next.y) / 2}`;
  });
  const [first, last] = [points[0], points[points.length - 1]];
  const d = `M${first.x} ${first.y}${bends.join('')}L${last.x} ${last.y}`;
  return svgElement(
    'g',
    { class: lines.length > 1 ? 'edge bundle' : 'edge' },
    svgElement('path', { d, 'marker-end': `url(#${arrow})` }),
    ...lines.map((line, i) => svgElement('text', { x, y: y + (i === 0 ? -7 : 16) }, line)),
  );
}

/** A frame round each chain of blocks that ran as one kernel. */
function kernelsOf(nodes: readonly DiagramNode[], boxes: readonly Box[]): SVGElement[] {
  return [...new Set(nodes.flatMap(({ kernel }) => kernel ?? []))].map((kernel) => {
    const members = boxes.filter((_, i) => nodes[i].kernel === kernel);
    const across = members.flatMap(({ x, width }) => [x - width / 2 - 6, x + width / 2 + 6]);
    const down = members.flatMap(({ y, height }) => [y - height / 2 - 22, y + height / 2 + 6]);
    const [x, y] = [Math.min(...across), Math.min(...down)];
    const [width, height] = [Math.max(...across) - x, Math.max(...down) - y];
    const share = nodes.find((node) => node.kernel === kernel)?.share;
    const label = `fused into one kernel${share === undefined ? '' : `: ${percent(share)} of the time`}`;
    return svgElement(
      'g',
      { class: 'kernel' },
      svgElement('rect', { x, y, width, height, rx: 10 }),
      svgElement('text', { class: 'time', x: x + width / 2, y: y + 15 }, label),
    );
  });
}
