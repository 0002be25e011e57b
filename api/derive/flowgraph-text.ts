// A step as a flowgraph file. Of the user's own text, only the names of output ports go into it.
import type { Rational } from '../../core/stream/rational.js';
import type { Grid } from './grid.js';
import type { MixerBank } from './mixer-bank.js';
import type { Link, Step } from './steps.js';

/** Beside the steps, so that their folder is complete. */
export const TAPS_FILE = 'derived-taps.txt';
export const INPUT_FILE = 'derived-input.sigmf-data';

const LINE = 120;
const MOST_LISTED_TAPS = 16;

export const tapsAreListed = ({ taps }: MixerBank): boolean => taps.length <= MOST_LISTED_TAPS;

/** `ports` names the input, and then the output of each branch. */
export function flowgraphText(step: Step, number: number, bank: MixerBank, ports: readonly string[]): string {
  const [input, ...outputs] = ports;
  const free = (name: string): string => (ports.includes(name) ? free(`${name}_`) : name);
  const picks = outputs.length > 1 ? picksOf(step, bank) : [];
  const links = [...step.row, ...picks];
  const row = step.row.map(([name]) => free(name));
  const connections =
    picks.length === 0
      ? [[input, ...row, outputs[0]]]
      : [[input, ...row], ...picks.map(([name], i) => [row.at(-1), free(name), outputs[i]])];
  const variables = Object.entries(variablesOf(bank, step.grid)).filter(([name]) =>
    links.some(([, parameters]) => parameters.includes(`$${name}`)),
  );
  return [
    ...wrapped(`Step ${number}. ${step.change}`, '# '),
    '#',
    ...wrapped(step.reason, '# '),
    'version: 1',
    `description: Step ${number} from mixers to a polyphase bank, ${step.name}`,
    '',
    'variables:',
    ...variables.flatMap(([name, value]) => wrapped(`${name}: ${value}`, '  ', '    ')),
    '',
    `inputs: [${nameOf(input)}]`,
    `outputs: [${outputs.map(nameOf).join(', ')}]`,
    `default_input: ${INPUT_FILE}`,
    '',
    'blocks:',
    ...links.flatMap(([name, parameters, comment]) => [
      ...(comment ? [`  # ${comment}`] : []),
      `  ${free(name)}: { type: ${parameters} }`,
    ]),
    '',
    'connections:',
    ...connections.map((names) => `  - ${names.join(' -> ')}`),
    '',
  ].join('\n');
}

/** YAML would read some names, such as 1 or null, as something else. */
const nameOf = (port: string) => (/^(in|out)\w*$/.test(port) ? port : JSON.stringify(port));

function variablesOf(bank: MixerBank, grid?: Grid): Record<string, string | number> {
  const { frequencies, taps, decimation, offset, input } = bank;
  return {
    frequencies: frequencyList(frequencies),
    ...(grid && {
      channels: integerList(grid.channels),
      paths: grid.paths,
      spacing: hertz(input.spec.rate.over(grid.paths)),
      origin: hertz(grid.origin),
    }),
    decimation,
    offset,
    taps: tapsAreListed(bank) ? `[${taps.join(', ')}]` : `{ file: ${TAPS_FILE} }`,
  };
}

/** A select for each branch of the original. */
function picksOf({ grid, signed }: Step, { branches, frequencies }: MixerBank): Link[] {
  const left = grid && signed ? [...grid.channels] : frequencies.map((_, place) => place);
  return branches.map((branch, i) => [
    `branch_${i}`,
    `select, channels: ${integerList(left.splice(0, branch.frequencies.length))}`,
    '',
  ]);
}

/** Exactly: as a decimal if it has one, and else as a fraction. */
function hertz(value: Rational): string {
  const decimal = String(value.toNumber());
  if (!value.equals(value.toNumber()) || decimal.includes('e')) return `${value.numerator} Hz / ${value.denominator}`;
  return value.abs().compare(1000) >= 0 && value.over(100).isInteger
    ? `${value.toNumber() / 1000} kHz`
    : `${decimal} Hz`;
}

function integerList(values: readonly number[]): string {
  const inRow = values.length > 2 && values.every((value, i) => value === values[0] + i);
  return inRow ? `${values[0]}..${values.at(-1)}` : `[${values.join(', ')}]`;
}

function frequencyList(values: readonly Rational[]): string {
  const [first, second = first] = values;
  const step = second.minus(first);
  const even = values.length > 2 && step.compare(0) > 0 && values.every((f, i) => f.equals(first.plus(step.times(i))));
  if (!even) return `[${values.map(hertz).join(', ')}]`;
  const from = first.over(step).floor();
  const rest = first.minus(step.times(from));
  return `${hertz(step)} * (${from}..${from + values.length - 1})${rest.equals(0) ? '' : ` + ${hertz(rest)}`}`;
}

/** Prose breaks between words, and a value only after a comma. */
function wrapped(text: string, first: string, further = first): string[] {
  const [word, ...words] = text.split(first === further ? ' ' : /(?<=,) /);
  const lines = [first + word];
  for (const next of words) {
    if (lines[lines.length - 1].length + next.length < LINE) lines[lines.length - 1] += ` ${next}`;
    else lines.push(further + next);
  }
  return lines;
}
