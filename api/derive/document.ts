// A step as a flowgraph. Of the user's own text, only the names of ports go into it.
import type { FlowgraphData, PlainValue } from '../../core/flowgraph/data.js';
import type { Rational } from '../../core/stream/rational.js';
import { referencesIn } from '../../core/values/scope.js';
import type { Grid } from './grid.js';
import { inBand, type MixerBank } from './mixer-bank.js';
import type { DerivationStep, StepBlock } from './steps.js';

/** Beside the steps, so that their folder is complete. */
export const TAPS_FILE = 'derived-taps.txt';
export const INPUT_FILE = 'derived-input.sigmf-data';

const MOST_LISTED_TAPS = 16;

export const tapsAreListed = ({ taps }: MixerBank): boolean => taps.length <= MOST_LISTED_TAPS;

/** `ports` names the input, and then the output of each branch. */
export function stepDocument(
  step: DerivationStep,
  number: number,
  bank: MixerBank,
  ports: readonly string[],
): FlowgraphData {
  const [input, ...outputs] = ports;
  const free = (name: string): string => (ports.includes(name) ? free(`${name}_`) : name);
  const selects = outputs.length > 1 ? selectsOf(step, bank) : [];
  const blocks = [...step.chain, ...selects].map(([name, type, params, comment]) => ({
    name: free(name),
    type,
    params,
    comment,
  }));
  const chain = step.chain.map(([name]) => free(name));
  const used = blocks.flatMap(({ params }) => Object.values(params)).flatMap((value) => referencesIn(String(value)));
  return {
    comment: `Step ${number}. ${step.change}\n\n${step.reason}`,
    description: `Step ${number} from mixers to a polyphase bank, ${step.name}`,
    variables: Object.fromEntries(Object.entries(variablesOf(bank, step.grid)).filter(([name]) => used.includes(name))),
    inputs: [input],
    outputs,
    defaultInput: INPUT_FILE,
    blocks,
    connections:
      selects.length === 0
        ? [[input, ...chain, outputs[0]]]
        : [[input, ...chain], ...selects.map(([name], i) => [chain[chain.length - 1], free(name), outputs[i]])],
  };
}

function variablesOf(bank: MixerBank, grid?: Grid): Record<string, PlainValue> {
  const { frequencies, taps, decimation, offset, input, rate, sending } = bank;
  return {
    frequencies: frequencyList(frequencies),
    ...(grid && {
      channels: integerList(grid.channels),
      paths: grid.paths,
      spacing: hertz(rate.over(grid.paths)),
      origin: hertz(grid.origin),
    }),
    ...(sending && {
      aliases: frequencyList(frequencies.map((f) => inBand(f, input.spec.rate))),
      interpolation: sending.interpolation,
    }),
    decimation,
    offset,
    taps: tapsAreListed(bank) ? [...taps] : { file: TAPS_FILE },
  };
}

/** One for each branch of the original. */
function selectsOf({ grid, signed }: DerivationStep, { branches, frequencies }: MixerBank): StepBlock[] {
  const left = grid && signed ? [...grid.channels] : frequencies.map((_, place) => place);
  return branches.map((branch, i) => [
    `branch_${i}`,
    'select',
    { channels: integerList(left.splice(0, branch.frequencies.length)) },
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

function integerList(values: readonly number[]): string | readonly number[] {
  const consecutive = values.length > 2 && values.every((value, i) => value === values[0] + i);
  return consecutive ? `${values[0]}..${values.at(-1)}` : values;
}

function frequencyList(values: readonly Rational[]): PlainValue {
  const [first, second = first] = values;
  const step = second.minus(first);
  const even = values.length > 2 && step.compare(0) > 0 && values.every((f, i) => f.equals(first.plus(step.times(i))));
  if (!even) return values.map(hertz);
  const from = first.over(step).floor();
  const rest = first.minus(step.times(from));
  return `${hertz(step)} * (${from}..${from + values.length - 1})${rest.equals(0) ? '' : ` + ${hertz(rest)}`}`;
}
