import { chart } from './chart.js';
import { element } from './dom.js';
import type { Waterfall } from './figures.js';
import { drawBands, drawBoxes } from './overlays.js';
import { formatValue } from './units.js';

/** From dark to bright, so that the order survives in grey and for colour-blind readers. */
const STOPS = [
  [10, 12, 40],
  [42, 44, 128],
  [30, 120, 170],
  [50, 190, 150],
  [190, 226, 80],
  [255, 250, 200],
];

/** The share of the height that is added above the picture, for the bands' labels. */
const STRIP = 0.085;

function colourAt(cell: number): number[] {
  const place = (cell / 256) * (STOPS.length - 1);
  const [low, high] = STOPS.slice(Math.floor(place));
  return [...low.map((part, i) => part + (high[i] - part) * (place % 1)), 255];
}

/** The four bytes of each cell's colour, as one word. */
const PIXELS = new Uint32Array(Uint8Array.from(Array.from({ length: 256 }, (_, cell) => colourAt(cell)).flat()).buffer);

export const RAMP = `linear-gradient(90deg, ${STOPS.map((stop) => `rgb(${stop})`)})`;

/** One pixel for each cell. */
export function paintCells(picture: HTMLCanvasElement, { columns, cells }: Pick<Waterfall, 'columns' | 'cells'>): void {
  const rows = cells.length / columns;
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let i = 0; i < cells.length; i++) pixels[i] = PIXELS[cells[i]];
  Object.assign(picture, { width: columns, height: rows }).getContext('2d')?.putImageData(image, 0, 0);
}

/** What a waterfall that is drawn again uses again. */
const parts = new WeakMap<HTMLElement, { picture: HTMLCanvasElement; legend: HTMLElement }>();

export function drawWaterfall(
  host: HTMLElement,
  { x, y, level, columns, cells, bands = [], boxes = [] }: Waterfall,
): void {
  const rows = cells.length / columns;
  const { picture, legend } = parts.get(host) ?? { picture: element('canvas'), legend: element('div', 'legend') };
  parts.set(host, { picture, legend });
  paintCells(picture, { columns, cells });

  chart(host, {
    x,
    y,
    ranges: { x: [x.min, x.max], y: [y.min - (bands.length > 0 ? STRIP * (y.max - y.min) : 0), y.max] },
    down: true,
    legend: () => legend,
    over(surface) {
      const [left, top] = [surface.x(x.min), surface.y(y.min)];
      const width = surface.x(x.max) - left;
      // Unsmoothed, a picture that is shrunk would lose whole columns, and the tones in them.
      surface.context.imageSmoothingEnabled = width < columns;
      surface.context.drawImage(picture, left, top, width, surface.y(y.max) - top);
      drawBoxes(surface, boxes);
      if (bands.length === 0) return;
      surface.context.fillStyle = '#0f172a';
      surface.context.fillRect(surface.box.left, surface.box.top, surface.box.width, 18 * surface.ratio);
      drawBands(surface, bands, '#34d399', '#fff', 3);
    },
    readout(across, down) {
      const column = Math.min(columns - 1, Math.floor((columns * (across - x.min)) / (x.max - x.min)));
      const row = Math.min(rows - 1, Math.floor((rows * (down - y.min)) / (y.max - y.min)));
      const cell = cells[Math.max(0, row) * columns + Math.max(0, column)];
      const value = formatValue(level, level.min + (cell / 255) * (level.max - level.min), 3);
      return [
        [`${x.label}: ${formatValue(x, across, 6)}`],
        [`${y.label}: ${formatValue(y, down, 4)}`],
        [`${level.label}: ${value}${cell === 0 ? ' or less' : ''}`],
      ];
    },
  });
  const ramp = element('i', 'ramp');
  ramp.style.background = RAMP;
  legend.replaceChildren(formatValue(level, level.min, 3), ramp, formatValue(level, level.max, 3));
}
