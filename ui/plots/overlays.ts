// What is drawn on a plot besides its data.

import type { Surface } from './chart.js';
import { colours } from './dom.js';
import type { Band, Mark, Mask, Waterfall } from './figures.js';

/** Shades each band over `depth` CSS pixels from the top, and labels as many as there is room for. */
export function drawBands(surface: Surface, bands: readonly Band[], fill: string, ink: string, depth = Infinity): void {
  const { context, box, ratio, x } = surface;
  context.fillStyle = fill;
  for (const { from, to } of bands) {
    context.fillRect(x(from), box.top, Math.max(ratio, x(to) - x(from)), Math.min(box.height, depth * ratio));
  }
  context.fillStyle = ink;
  context.textAlign = 'center';
  context.textBaseline = 'top';
  const room = Math.max(...bands.map(({ label = '' }) => context.measureText(label).width)) + 12 * ratio;
  let free = box.left + room / 4;
  for (const { from, to, label = '' } of bands.toSorted((a, b) => a.from - b.from)) {
    const centre = x((from + to) / 2);
    if (centre < free) continue;
    context.fillText(label, centre, box.top + 5 * ratio);
    free = centre + room;
  }
}

/** In white, since they lie on a waterfall. */
export function drawBoxes({ context, ratio, x, y }: Surface, boxes: NonNullable<Waterfall['boxes']>): void {
  Object.assign(context, {
    strokeStyle: '#fff',
    fillStyle: '#fff',
    lineWidth: ratio,
    textAlign: 'left',
    textBaseline: 'top',
  });
  for (const box of boxes) {
    const [left, top] = [x(box.x.min) - 2 * ratio, y(box.y.min)];
    const right = x(box.x.max) + 2 * ratio;
    context.strokeRect(left, top, right - left, Math.max(2 * ratio, y(box.y.max) - top));
    context.fillText(box.label, right + 3 * ratio, top + ratio);
  }
}

export function drawMasks({ context, box, x, y }: Surface, masks: readonly Mask[]): void {
  context.fillStyle = '#dc26261a';
  context.strokeStyle = '#dc2626';
  for (const { from, to, above, below } of masks) {
    const shade = (level: number, edge: number) => {
      context.fillRect(x(from), y(level), x(to) - x(from), edge - y(level));
      context.beginPath();
      context.moveTo(x(from), y(level));
      context.lineTo(x(to), y(level));
      context.stroke();
    };
    if (above !== undefined) shade(above, Math.min(box.top, y(above)));
    if (below !== undefined) shade(below, Math.max(box.top + box.height, y(below)));
  }
}

export function drawMarks({ context, box, ratio, x, y }: Surface, marks: readonly Mark[]): void {
  context.strokeStyle = context.fillStyle = colours().mark;
  context.textBaseline = 'bottom';
  marks.forEach((mark, i) => {
    const left = mark.x === undefined ? box.left : x(mark.x);
    const top = mark.y === undefined ? box.top + (16 + 14 * (i % 4)) * ratio : y(mark.y);
    const isPoint = mark.x !== undefined && mark.y !== undefined;
    context.setLineDash(isPoint ? [] : [4 * ratio, 3 * ratio]);
    context.beginPath();
    if (isPoint) {
      context.arc(left, top, 5 * ratio, 0, 2 * Math.PI);
    } else {
      context.moveTo(left, mark.x === undefined ? top : box.top);
      context.lineTo(
        mark.x === undefined ? box.left + box.width : left,
        mark.x === undefined ? top : box.top + box.height,
      );
    }
    context.stroke();
    const side = left > box.left + 0.7 * box.width ? -1 : 1;
    context.textAlign = side < 0 ? 'right' : 'left';
    context.fillText(mark.label ?? '', left + side * 6 * ratio, top - 3 * ratio);
  });
}
