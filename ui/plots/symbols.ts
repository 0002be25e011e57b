import { chart, type Range } from './chart.js';
import { colourOf } from './dom.js';
import type { Constellation, Eye } from './figures.js';

function rangeAround(lists: readonly Float32Array[], reach?: number): Range {
  if (reach) return [-reach, reach];
  const peak = lists.flatMap((list) => [...list]).reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
  const edge = peak > 0 && peak < Infinity ? 1.2 * peak : 1;
  return [-edge, edge];
}

export function drawConstellation(host: HTMLElement, { points, reach }: Constellation): void {
  const range = rangeAround([points], reach);
  chart(host, {
    x: { label: 'In phase' },
    y: { label: 'Quadrature' },
    ranges: { x: range, y: range },
    square: true,
    over({ context, ratio, x, y }) {
      context.fillStyle = `${colourOf(0)}80`;
      for (let i = 0; i < points.length; i += 2) {
        context.beginPath();
        context.arc(x(points[i]), y(points[i + 1]), 2 * ratio, 0, 2 * Math.PI);
        context.fill();
      }
    },
  });
}

export function drawEye(host: HTMLElement, { at, traces, reach }: Eye): void {
  const time = (n: number) => at.start + n * at.step;
  chart(host, {
    x: { label: 'Time', unit: 'symbols' },
    y: { label: 'In phase' },
    ranges: { x: [at.start, time((traces[0]?.length ?? 2) - 1)], y: rangeAround(traces, reach) },
    over({ context, x, y }) {
      context.strokeStyle = `${colourOf(0)}60`;
      for (const trace of traces) {
        context.beginPath();
        for (const [n, value] of trace.entries()) context.lineTo(x(time(n)), y(value));
        context.stroke();
      }
    },
  });
}
