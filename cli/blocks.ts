import type { Command } from 'commander';
import { describeBlock, listBlocks } from '../api/blocks.js';
import { type BlockManual, byFamily, defaultOf, type KeyManual, portsInWords } from '../core/flowgraph/manual.js';
import { addJsonOption, repeated } from './options.js';
import { say, sayJson } from './print.js';
import { blocksIn } from './user-blocks.js';

const WIDTH = 100;

export function define(command: Command): void {
  command
    .argument('[type]', 'the block to explain')
    .option('--blocks <module>', 'a JavaScript module with blocks of your own (repeatable)', repeated);
  addJsonOption(command).action(blocksCommand);
}

export async function blocksCommand(
  type: string | undefined,
  options: { json?: boolean; blocks?: string[] },
): Promise<void> {
  const blocks = await blocksIn(options.blocks);
  if (type === undefined) {
    const manuals = listBlocks({ blocks });
    return options.json ? sayJson({ blocks: manuals }) : say(...listing(manuals));
  }
  const manual = describeBlock(type, { blocks });
  return options.json ? sayJson(manual) : say(...help(manual));
}

function listing(manuals: BlockManual[]): string[] {
  const width = Math.max(...manuals.map(({ type }) => type.length));
  const line = ({ type, summary }: BlockManual) => wrapped(summary, `  ${type.padEnd(width)}   `);
  const families = byFamily(manuals).flatMap(([family, members]) => [family, ...members.map(line), '']);
  return [...families, '"phasebank blocks TYPE" explains one.'];
}

function help({ type, summary, details, inputs, outputs, parameters }: BlockManual): string[] {
  const entries = parameters.flatMap((parameter) => [
    `  ${parameter.name}: ${parameter.kind} (${need(parameter)})`,
    wrapped(parameter.help, '      '),
    ...parameter.forms.flatMap(({ name, keys }) => [
      `      ${name}`,
      ...keys.map((key) => wrapped(key.help, `          ${key.name} (${need(key)}): `)),
    ]),
  ]);
  return [
    wrapped(summary, `${type}: `),
    ...(details ? ['', wrapped(details, '')] : []),
    '',
    `Inputs:  ${portsInWords(inputs)}`,
    `Outputs: ${portsInWords(outputs)}`,
    '',
    ...(entries.length > 0 ? ['Parameters:', ...entries] : ['No parameters.']),
  ];
}

const need = (key: KeyManual) => `${key.default === undefined ? '' : 'default '}${defaultOf(key)}`;

/** Lines after the first are indented as far as `lead` reaches. */
function wrapped(text: string, lead: string): string {
  const room = Math.max(WIDTH - lead.length, WIDTH / 2);
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lead + lines.join(`\n${' '.repeat(lead.length)}`);
}
