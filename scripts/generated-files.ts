// The committed files that derive from the block declarations and the shipped flowgraphs.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { TABLE } from '../api/import/table/index.js';
import { VARIABLES } from '../api/import/table/variables.js';
import { builtIn } from '../blocks/index.js';
import { type BlockManual, byFamily, defaultOf, type Form, manualsOf, portsInWords } from '../core/flowgraph/manual.js';
import { flowgraphSchema } from '../core/flowgraph/schema.js';

const GNU_RADIO_GUIDE = 'docs/guides/gnuradio.md';

/** Each file's text, by its path in the repository. */
export function generatedFiles(): Record<string, string> {
  return {
    'schemas/flowgraph.schema.json': `${JSON.stringify(flowgraphSchema(builtIn), null, 2)}\n`,
    'core/platform/shipped.json': `${JSON.stringify(shippedFlowgraphs(), null, 2)}\n`,
    'docs/reference/blocks.md': blockReference(manualsOf(builtIn)),
    [GNU_RADIO_GUIDE]: withImportTable(readFileSync(GNU_RADIO_GUIDE, 'utf8')),
  };
}

/** A browser has no folder to find them in. */
function shippedFlowgraphs(): Record<string, string> {
  const names = readdirSync('flowgraphs', { recursive: true, encoding: 'utf8' }).map((name) =>
    name.replaceAll('\\', '/'),
  );
  const files = names.filter((name) => statSync(`flowgraphs/${name}`).isFile()).sort();
  return Object.fromEntries(files.map((name) => [name, readFileSync(`flowgraphs/${name}`, 'utf8')]));
}

/** The table follows the guide's one comment. */
function withImportTable(guide: string): string {
  const rows = [...TABLE, ...VARIABLES].map((row) => [
    row.ids
      .filter((id) => !id.startsWith('gr_'))
      .map((id) => `\`${id}\``)
      .join(', '),
    row.becomes + ('differs' in row && row.differs ? `; ${plain(row.differs)}` : ''),
  ]);
  return `${guide.slice(0, guide.indexOf('-->'))}-->\n\n${table(
    ['GNU Radio', 'here'],
    rows.sort(([a], [b]) => (a < b ? -1 : 1)),
  )}\n`;
}

const INTRODUCTION = `<!-- Generated from the block declarations by "npm run generate". -->

# Blocks

\`phasebank blocks TYPE\` prints the same help. Parameters are in snake_case in a [flowgraph](flowgraphs.md) and in
camelCase in code. Numbers take [units and arithmetic](flowgraphs.md#values-and-units).`;

function blockReference(manuals: BlockManual[]): string {
  const families = byFamily(manuals);
  const links = (members: BlockManual[]) => members.map(({ type }) => `[\`${type}\`](#${type})`).join(', ');
  const index = families.map(([family, members]) => [family, links(members)]);
  const blocks = families.flatMap(([family, members]) => [`## Family: ${family}`, ...members.flatMap(blockSection)]);
  const parameters = manuals.flatMap((manual) => manual.parameters).filter(({ forms }) => forms.length > 0);
  const forms = [...new Map(parameters.map(({ name, forms }) => [name, forms]))].flatMap(formsSection);
  return `${[INTRODUCTION, table(['family', 'blocks'], index), ...blocks, ...forms].join('\n\n')}\n`;
}

function blockSection({ type, summary, details, inputs, outputs, parameters }: BlockManual): string[] {
  const rows = parameters.map((parameter) => {
    const { name, kind, forms, help } = parameter;
    const value = forms.length > 0 ? `[${kind}](#forms-of-${name})` : kind;
    return [`\`${name}\``, value, defaultOf(parameter), plain(help)];
  });
  return [
    `### ${type}`,
    plain(details ? `${summary} ${details}` : summary),
    `Inputs: ${portsInWords(inputs)}. Outputs: ${portsInWords(outputs)}.`,
    ...(rows.length > 0 ? [table(['parameter', 'value', 'default', 'meaning'], rows)] : []),
  ];
}

function formsSection([parameter, forms]: [string, readonly Form[]]): string[] {
  const tables = forms.flatMap(({ name, keys }) => {
    const rows = keys.map((key) => [`\`${key.name}\``, defaultOf(key), plain(key.help)]);
    return [`\`${parameter}: ${name}\``, table(['key', 'default', 'meaning'], rows)];
  });
  return [`## Forms of ${parameter}`, ...tables];
}

/** Formulas have signs that Markdown would take for links, emphasis or tags. */
const plain = (text: string) => text.replace(/[*<]|(?<=\])\(/g, '\\$&');

function table(heading: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [heading, heading.map(() => '---'), ...rows].map(line).join('\n');
}
