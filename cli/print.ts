// Everything that the command prints goes through here.
import type { Fault } from '../api/faults.js';
import { toJson } from '../api/json.js';
import { describeError, PhasebankError } from '../core/errors.js';
import { standardOutputCarriesSamples } from '../host/node/live/standard-streams.js';

let keptClear = false;

/** For a command that prints before its samples go to standard output. Once they do, this is automatic. */
export function keepStandardOutputClear(): void {
  keptClear = true;
}

const report = () => (keptClear || standardOutputCarriesSamples() ? process.stderr : process.stdout);

/** Users' text may hold escape sequences, which a terminal would obey. */
const harmless = (text: string) => text.replace(/[^\P{Cc}\n\t]/gu, '�');

export function say(...lines: string[]): void {
  report().write(`${harmless(lines.join('\n'))}\n`);
}

/** Prints the API's data, in snake_case. */
export function sayJson(value: object): void {
  report().write(`${JSON.stringify(toJson(value), null, 2)}\n`);
}

export function complain(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${harmless(text)}\n`);
}

/** Tells every fault and sets the exit code. In `json`, `error` is the first of them. */
export function refuse(faults: readonly Fault[], json?: object): void {
  const described = faults.map(({ message, hint, file, line = 1, column = 1, span = 1, text = '' }) => {
    const location = file === undefined ? undefined : { file, line, column, span, text };
    return describeError(new PhasebankError(message, { hint, location }));
  });
  complain(described.join('\n\n'));
  const { message, hint, file, line, column } = faults[0];
  if (json) sayJson({ error: { message, hint, file, line, column }, ...json, faults });
  process.exitCode = faults.every(({ kind }) => kind === 'unmet') ? 1 : 2;
}

const warned = new Set<string>();

export function warn(message: string): void {
  if (!warned.has(message)) complain(`warning: ${message}`);
  warned.add(message);
}

/** Rows under a heading. `align` has an l or an r for each column. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[], align: string): string {
  const all = [heading, ...rows];
  const widths = heading.map((_, column) => all.reduce((most, row) => Math.max(most, row[column].length), 0));
  const padded = (cell: string, column: number) =>
    align[column] === 'r' ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return all.map((row) => `  ${row.map(padded).join('   ')}`.trimEnd()).join('\n');
}
