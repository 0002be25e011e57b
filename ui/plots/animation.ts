import { sinc } from '../../core/design/shapes.js';
import { colourOf, element, svgElement } from './dom.js';
import type { AnimatedChannel, Animation } from './figures.js';
import { drawLines } from './lines.js';
import { drawMarks } from './overlays.js';
import { formatValue } from './units.js';

const FRAME_MILLISECONDS = 70;
/** A trace has this many points a sample, each made from this many samples on either side. */
const [DENSITY, REACH] = [6, 8];
const FREQUENCY = { label: 'Frequency of the input', unit: 'Hz' };
const LEVEL = { label: 'Level', unit: 'dB' };

export function drawAnimation(host: HTMLElement, { times, frequencies, channels }: Animation): void {
  const last = times.length - 1;
  const slider = Object.assign(element('input'), { type: 'range', max: String(last), ariaLabel: 'Time' });
  const [button, clock, curves] = [element('button', 'play', 'Play'), element('output'), element('div')];
  const top = channels.reduce((most, { levels }) => Math.max(most, ...levels.filter(Number.isFinite)), -300);
  const scopes = channels.map((channel, c) => scopeOf(channel, colourOf(c), top));
  host.append(
    element('div', 'controls', button, slider, clock),
    curves,
    element('div', 'scopes', ...scopes.map(({ box }) => box)),
  );

  const order = Array.from(frequencies, (_, i) => i).sort((a, b) => frequencies[a] - frequencies[b]);
  const plot = drawLines(
    curves,
    {
      kind: 'lines',
      x: FREQUENCY,
      y: { ...LEVEL, min: top - 110, max: top + 10 },
      at: order.map((i) => frequencies[i]),
      series: channels.map(({ name, levels }) => ({ name, y: order.map((i) => levels[i]) })),
    },
    (surface) => {
      const x = frequencies[slider.valueAsNumber];
      drawMarks(surface, [{ x }, { x, y: Math.max(...channels.map(({ levels }) => levels[slider.valueAsNumber])) }]);
    },
  );
  const show = () => {
    const frame = slider.valueAsNumber;
    const time = formatValue({ label: 'Time', unit: 's' }, times[frame], 3);
    clock.textContent = `${time}: the tone is at ${formatValue(FREQUENCY, frequencies[frame], 4)}`;
    for (const scope of scopes) scope.show(frame);
    plot?.redraw(false);
  };

  let timer: number | undefined;
  const pause = () => {
    window.clearInterval(timer);
    timer = undefined;
    button.textContent = 'Play';
  };
  const advance = () => {
    slider.valueAsNumber = (slider.valueAsNumber + 1) % times.length;
    show();
  };
  button.onclick = () => {
    if (timer !== undefined) return pause();
    button.textContent = 'Pause';
    timer = window.setInterval(advance, FRAME_MILLISECONDS);
  };
  slider.oninput = () => {
    pause();
    show();
  };
  slider.valueAsNumber = Math.round(0.56 * last);
  show();
}

/** The signal between its samples, by Lanczos's kernel. Straight lines would make a tone look ragged. */
function between(wave: Float32Array, at: number): number {
  const weight = (distance: number) => (Math.abs(distance) < REACH ? sinc(distance) * sinc(distance / REACH) : 0);
  return wave.reduce((sum, value, n) => sum + value * weight(at - n), 0);
}

/** One channel's output against time. All have one scale, which `top`, the highest level in dB, nearly fills. */
function scopeOf({ name, levels, waves }: AnimatedChannel, stroke: string, top: number) {
  const length = waves.length / levels.length;
  const trace = svgElement('polyline', { stroke });
  const width = DENSITY * (length - 2 * REACH);
  const screen = svgElement('svg', { viewBox: `0 -1.15 ${width - 1} 2.3`, preserveAspectRatio: 'none' }, trace);
  const level = element('span');
  const box = element('div', 'scope', element('div', '', element('b', '', name), level), screen);
  const show = (frame: number) => {
    const wave = waves.subarray(frame * length, (frame + 1) * length);
    const heights = Array.from(
      { length: width },
      (_, n) => -between(wave, REACH + n / DENSITY) / 10 ** (top / 20) || 0,
    );
    trace.setAttribute('points', heights.map((height, n) => `${n},${height}`).join(' '));
    level.textContent = formatValue(LEVEL, Math.round(10 * levels[frame]) / 10);
    box.style.borderColor = levels[frame] > top - 10 ? stroke : '';
  };
  return { box, show };
}
