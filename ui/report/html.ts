// A report as one page. Words and tables are HTML, and figures are data for the page's script.
import { formatCount, plural } from '../../core/values/words.js';
import { widthOf } from './layout.js';
import type { Cell, Fact, Figure, Item, Report, Section, Table } from './model.js';

export interface Assets {
  readonly script: string;
  /** The script's SHA-256, in base64. */
  readonly scriptHash: string;
  readonly style: string;
}

const MOST_ROWS = 2000;

const escaped = (text: string) =>
  text.replace(/[^\P{Cc}\n\t]/gu, '�').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** An element that holds text, or nothing if there is none. */
const tag = (name: string, text?: string, style?: string) =>
  text ? `<${name}${style ? ` class="${style}"` : ''}>${escaped(text)}</${name}>` : '';

const sectionsOf = ({ sections }: Report) => sections.filter(({ items }) => items.length > 0);

/** The HTML has an empty element for each of the figures. */
export function bodyOf(report: Report): { html: string; figures: Figure[] } {
  const { title, description, verdict, headlines = [] } = report;
  const figures: Figure[] = [];
  const sections = sectionsOf(report).map((section, i) => sectionHtml(section, i, figures));
  const html = `<header>${tag('h1', title)}${tag('p', description)}${tag('p', verdict?.text, `verdict ${verdict?.tone}`)}
${factsHtml(headlines, 'headlines')}</header>
${sections.join('\n')}`;
  return { html, figures };
}

export function pageOf(report: Report, { script, scriptHash, style }: Assets): string {
  const { html, figures } = bodyOf(report);
  const links = sectionsOf(report).map((section, i) => `<a href="#section-${i}">${escaped(section.title)}</a>`);
  // Only this one script may run, and nothing may be fetched.
  const policy = `default-src 'none'; script-src 'sha256-${scriptHash}'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
${tag('title', `${report.title} · phasebank`)}
<style>${style}</style>
</head>
<body>
<nav><b>phasebank</b>${links.join('')}</nav>
<main class="report">
${html}
<footer>Drag across a plot to zoom, and double-click to go back. Click a name in a legend to hide its curve.
<noscript>The plots need JavaScript.</noscript></footer>
</main>
<script type="application/json" id="figures">${JSON.stringify(figures, packed).replaceAll('<', '\\u003c')}</script>
<script>${script}</script>
</body>
</html>
`;
}

function base64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  let text = '';
  for (const byte of new Uint8Array(buffer, byteOffset, byteLength)) text += String.fromCharCode(byte);
  return btoa(text);
}

function packed(_key: string, value: unknown): unknown {
  if (value instanceof Float32Array) return { floats: base64(value) };
  if (value instanceof Uint8Array) return { bytes: base64(value) };
  return value instanceof Float64Array ? Array.from(value) : value;
}

function sectionHtml({ title, text, items }: Section, index: number, figures: Figure[]): string {
  const cards = items.map((item) => {
    const parts = [tag('h3', item.title), contentOf(item, figures), tag('figcaption', item.caption)];
    return `<figure class="${item.kind} ${widthOf(item)}">${parts.join('')}</figure>`;
  });
  return `<section id="section-${index}">${tag('h2', title)}${tag('p', text)}<div class="cards">${cards.join('\n')}</div></section>`;
}

function contentOf(item: Item, figures: Figure[]): string {
  switch (item.kind) {
    case 'text':
      return tag('p', item.text, item.tone);
    case 'code':
      return tag('pre', item.text);
    case 'facts':
      return factsHtml(item.facts, 'pairs');
    case 'table':
      return tableHtml(item);
    default:
      return `<div data-figure="${figures.push(item) - 1}"></div>`;
  }
}

function factsHtml(facts: readonly Fact[], style: string): string {
  const pairs = facts.map(([label, value]) => `<div>${tag('dt', label)}${tag('dd', value)}</div>`);
  return pairs.length > 0 ? `<dl class="${style}">${pairs.join('')}</dl>` : '';
}

function tableHtml({ heading, rows, align = '' }: Table): string {
  const cellHtml = (name: string, cell: Cell, column: number) => {
    const { text, tone, share } = typeof cell === 'string' ? ({ text: cell } as Exclude<Cell, string>) : cell;
    const styles = [align[column] === 'r' && 'right', tone, share !== undefined && 'share'].filter(Boolean).join(' ');
    const bar = share === undefined ? '' : ` style="--share:${(100 * share).toFixed(1)}%"`;
    return `<${name}${styles && ` class="${styles}"`}${bar}>${escaped(text)}</${name}>`;
  };
  const rowHtml = (name: string, cells: readonly Cell[]) =>
    `<tr>${cells.map((cell, column) => cellHtml(name, cell, column)).join('')}</tr>`;
  const shown = rows.slice(0, MOST_ROWS).map((row) => rowHtml('td', row));
  const rest = rows.length > MOST_ROWS ? `The first ${formatCount(MOST_ROWS)} of ${plural(rows.length, 'row')}.` : '';
  return `<div class="scroll"><table><thead>${rowHtml('th', heading)}</thead><tbody>${shown.join('\n')}</tbody></table></div>${tag('p', rest)}`;
}
