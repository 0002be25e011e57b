// Parameters and inputs for any block, worked out from its declaration alone.
import { Rational } from '../../core/stream/rational.js';
import { numberedChannels, StreamSpec } from '../../core/stream/spec.js';

const SAMPLE_RATE = 48_000;
const CHANNELS = 4;

/** The value of a required parameter of each kind, where the declaration's `example` gives none. */
const GUESSES = [
  [/design/, { design: 'kaiser', passband: SAMPLE_RATE / 16, stopband: SAMPLE_RATE / 8 }],
  [/S\/s/, SAMPLE_RATE / 8],
  [/Hz/, 1000],
  [/seconds/, 0.001],
  [/^list/, [0, 1]],
  [/whole number/, CHANNELS],
  [/number|dB|radians/, 0.5],
  [/true or false/, true],
];

function guess({ kind, schema }, file) {
  if (schema.enum) return schema.enum[0];
  if (kind.startsWith('path')) return file;
  const value = GUESSES.find(([pattern]) => pattern.test(kind))?.[1];
  if (typeof value !== 'number') return value;
  return Math.min(Math.max(value, schema.minimum ?? value), schema.maximum ?? value);
}

function paramsOf({ params, example }, file) {
  const required = Object.entries(params).filter(([, param]) => param.required);
  const guesses = required.map(([name, { type }]) => [name, name === 'sampleRate' ? SAMPLE_RATE : guess(type, file)]);
  return { ...Object.fromEntries(guesses), ...example };
}

const STREAM_AND_BUNDLE = [1, CHANNELS].map((length) => ({
  channels: Array.from({ length }, (_, index) => ({ index, frequency: Rational.of((index * SAMPLE_RATE) / 2) })),
}));

const INSIDE_A_BANK = ['receiver', 'transmitter'].flatMap((side) =>
  ['ports', 'paths', 'shifted paths'].map((holds) => ({
    channels: numberedChannels(CHANNELS),
    stage: { side, holds, step: CHANNELS, offset: 0 },
  })),
);

/** A list of inputs for each of these layouts and each sample type that the first port takes. */
function inputsOf({ inputs }, layouts) {
  const ports = Object.values(inputs).flatMap((port) => (port.many ? [port, port] : [port]));
  if (ports.length === 0) return [[]];
  const specsOf = (wanted, layout) =>
    ports.map(({ types }) => {
      const type = types.includes(wanted) ? wanted : types[0];
      return new StreamSpec({ type, rate: SAMPLE_RATE, ...layout });
    });
  return ports[0].types.flatMap((type) => layouts.map((layout) => specsOf(type, layout)));
}

/** The `{ params, inputs }` for which `plan` does not throw. A path is `file`. With none, it says what to add. */
export function trialsOf(declaration, file, plan) {
  const params = paramsOf(declaration, file);
  const refusals = new Set();
  const plans = (trial) => {
    try {
      plan(trial);
      return true;
    } catch (error) {
      refusals.add(error.message);
      return false;
    }
  };
  for (const layouts of [STREAM_AND_BUNDLE, INSIDE_A_BANK]) {
    const trials = inputsOf(declaration, layouts).map((inputs) => ({ params, inputs }));
    const accepted = trials.filter(plans);
    if (accepted.length > 0) return accepted;
  }
  throw new Error(
    `Add an "example" to the declaration of "${declaration.type}", with parameters that suit inputs of 1 or ` +
      `${CHANNELS} channels at ${SAMPLE_RATE} S/s. It refused ${JSON.stringify(params)}:\n${[...refusals].join('\n')}`,
  );
}
