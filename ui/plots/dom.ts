/** Strings among the children become text, never markup. */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function svgElement(name: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.append(...children);
  return made;
}

const LIGHT = {
  series: '#2563eb #ea580c #059669 #9333ea #dc2626 #0891b2 #ca8a04 #db2777 #65a30d #475569'.split(' '),
  grid: '#e8ecf2',
  axis: '#526077',
  mark: '#334155',
  band: '#047857',
};
const DARK: typeof LIGHT = {
  series: '#6ea2ff #fb923c #34d399 #c084fc #f87171 #22d3ee #facc15 #f472b6 #a3e635 #94a3b8'.split(' '),
  grid: '#273142',
  axis: '#97a3b6',
  mark: '#cbd5e1',
  band: '#4ade9a',
};

export const prefersDark = matchMedia('(prefers-color-scheme: dark)');
let allowsDark: boolean | undefined;

/** Dark only on a page whose `color-scheme` allows it. A report is always light. */
export function colours(): typeof LIGHT {
  allowsDark ??= getComputedStyle(document.documentElement).colorScheme.includes('dark');
  return allowsDark && prefersDark.matches ? DARK : LIGHT;
}

export const colourOf = (index: number): string => colours().series[index % LIGHT.series.length];

export function swatch(colour: string): HTMLElement {
  const made = element('i', 'swatch');
  made.style.background = colour;
  return made;
}
