import { drawAnimation } from '../../plots/animation.js';
import { drawDiagram } from '../../plots/diagram.js';
import { element } from '../../plots/dom.js';
import { drawLines } from '../../plots/lines.js';
import { drawConstellation, drawEye } from '../../plots/symbols.js';
import { drawWaterfall } from '../../plots/waterfall.js';
import { widthOf } from '../layout.js';
import type { Choice, Figure } from '../model.js';

function draw(host: HTMLElement, figure: Figure): unknown {
  switch (figure.kind) {
    case 'lines':
      return drawLines(host, figure);
    case 'waterfall':
      return drawWaterfall(host, figure);
    case 'constellation':
      return drawConstellation(host, figure);
    case 'eye':
      return drawEye(host, figure);
    case 'diagram':
      return drawDiagram(host, figure);
    case 'animation':
      return drawAnimation(host, figure);
    case 'choice':
      return drawChoice(host, figure);
  }
}

function drawChoice(host: HTMLElement, { label, options, selected = 0 }: Choice): void {
  const menu = element('select', '', ...options.map(({ name }) => element('option', '', name)));
  const cards = element('div', 'cards');
  const show = (index: number) => {
    menu.selectedIndex = (index + options.length) % options.length;
    const { figures } = options[menu.selectedIndex];
    const hosts = figures.map(() => element('div'));
    const card = (figure: Figure, i: number) =>
      element(
        'figure',
        `${figure.kind} ${widthOf(figure)}`,
        element('h3', '', figure.title ?? ''),
        hosts[i],
        element('figcaption', '', figure.caption ?? ''),
      );
    cards.replaceChildren(...figures.map(card));
    for (const [i, figure] of figures.entries()) draw(hosts[i], figure);
  };
  const stepper = (text: string, ariaLabel: string, step: number) =>
    Object.assign(element('button', '', text), { ariaLabel, onclick: () => show(menu.selectedIndex + step) });
  menu.onchange = () => show(menu.selectedIndex);
  const controls = [element('label', '', label, menu), stepper('‹', 'Previous', -1), stepper('›', 'Next', 1)];
  if (options.length > 1) host.append(element('div', 'controls', ...controls));
  host.append(cards);
  if (options.length > 0) show(selected);
}

/** Draws each figure where the HTML has left room for it. */
export function drawFigures(body: ParentNode, figures: readonly Figure[]): void {
  for (const host of body.querySelectorAll<HTMLElement>('[data-figure]')) {
    try {
      draw(host, figures[Number(host.dataset.figure)]);
    } catch (error) {
      host.append(element('p', 'empty', 'This figure could not be drawn.'));
      reportError(error);
    }
  }
}
