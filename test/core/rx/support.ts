import { defineBlock, port, StreamSpec } from '../../../index.js';

/** A block of the user's, from its processor alone. */
export const custom = (create, { inputs = { in: port.complex }, outputs = { out: port.complex } } = {}) =>
  defineBlock({
    type: 'custom',
    summary: 'For a test.',
    params: {},
    inputs,
    outputs,
    plan: (_, specs) => ({ outputs: { out: specs.in ?? new StreamSpec({ type: 'complex', rate: 1 }) }, create }),
  })();

/** A source of so many chunks of one sample, and how many it has given. */
export function counted(chunks = Number.POSITIVE_INFINITY) {
  const tally = { given: 0 };
  const read = () => (tally.given < chunks ? Float32Array.of(++tally.given, 0) : undefined);
  return Object.assign(tally, { source: custom(() => ({ read }), { inputs: {} }) });
}

/** Passes samples on, and notes how it was closed. */
export const closing = (log) => custom(() => ({ process: (x) => x, close: (status) => void log.push(status) }));

export const pause = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));
