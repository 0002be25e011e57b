import type { Command } from 'commander';
import { type ImportResult, importFlowgraph } from '../api/import/import.js';
import { listOf } from '../core/values/words.js';
import { complain, say, sayJson } from './print.js';

interface Options {
  readonly out?: string;
  readonly simulate?: boolean;
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<file>', 'a .grc file, in YAML or XML')
    .option('--out <file>', 'write the flowgraph there, and not to standard output')
    .option('--simulate', 'use seeded signals for radios, sound cards, sockets and files, and end after a moment')
    .option('--json', 'print the result as JSON')
    .action(importCommand);
}

function importCommand(file: string, { out, simulate, json }: Options): void {
  const result = importFlowgraph(file, { out, simulate });
  if (!result.ok) process.exitCode = 1;
  if (json) sayJson(result);
  else print(result, out);
}

function print(result: ImportResult, out?: string): void {
  say(
    out === undefined
      ? result.flowgraph.text.trimEnd()
      : `Wrote ${listOf([out, ...(result.flowgraph.nested ?? []).map(({ path }) => path)])}`,
  );
  if (out === undefined && result.flowgraph.nested?.length)
    complain('note: give --out to write its nested flowgraphs too');
  for (const { block, message } of result.notes) complain(`note: "${block}": ${message}`);
  for (const { block, id, reason } of result.unsupported) complain(`not imported: "${block}" (${id}): ${reason}`);
}
