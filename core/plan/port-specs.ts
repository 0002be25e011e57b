// Holding the streams at a block's ports to what the ports declare.

import type { BlockPlan } from '../block/declaration.js';
import type { InputSpecs, Ports } from '../block/ports.js';
import { PhasebankError } from '../errors.js';
import { carriesPackets } from '../stream/packets.js';
import { StreamSpec, type StreamType } from '../stream/spec.js';
import { formatRate, listOf } from '../values/words.js';
import type { Edge, PlannedBlock } from './plan.js';

const CONVERTERS: Readonly<Record<string, string>> = {
  'complex to real': '"real_part", "magnitude" or a demodulator such as "fm_demod"',
  'real to complex': '"hilbert", "make_complex" or a modulator such as "fm_mod"',
  'complex to bits': '"slicer"',
  'real to bits': '"slicer"',
  'bits to complex': '"mapper"',
  'bits to real': '"mapper" and then "real_part"',
};

/** A hint that names the blocks which turn one type of sample into another. */
export const conversion = (from: StreamType, to: StreamType): string =>
  `To make ${from} samples ${to}, use ${CONVERTERS[`${from} to ${to}`]}.`;

export function inputSpecs(ports: Ports, feeds: Edge[][]): InputSpecs<Ports> {
  const entries = Object.entries(ports).map(([port, { types, many }], i) => {
    if (feeds[i].length === 0) throw new PhasebankError(`its input "${port}" is not connected`);
    const wrong = feeds[i].find(({ spec }) => !types.includes(spec.type));
    if (wrong && (carriesPackets(wrong.spec) || types.includes('packets'))) {
      const [wanted, given, cure] = carriesPackets(wrong.spec)
        ? [`${listOf(types, 'or')} samples`, 'packets', 'framer']
        : ['packets', `${wrong.spec.type} samples`, 'deframer'];
      throw new PhasebankError(`takes ${wanted}, not ${given}`, {
        hint: `They come from "${wrong.from.name}". Put a ${cure} between the two.`,
      });
    }
    if (wrong) {
      throw new PhasebankError(`takes ${listOf(types, 'or')} samples, not ${wrong.spec.type} ones`, {
        hint: `They come from "${wrong.from.name}". ${conversion(wrong.spec.type, types[0])}`,
      });
    }
    const specs = feeds[i].map(({ spec }) => spec);
    return [port, many ? specs : specs[0]];
  });
  if (feeds.flat().length > 1 && feeds.flat().some(({ spec }) => carriesPackets(spec))) {
    throw new PhasebankError('a block that takes packets can have no other input');
  }
  requireOneRate(feeds.flat());
  return Object.fromEntries(entries);
}

function requireOneRate([first, ...others]: Edge[]): void {
  const odd = others.find(({ spec }) => !spec.rate.equals(first.spec.rate));
  if (!odd) return;
  const [a, b] = [first, odd].map(({ from, spec }) => `"${from.name}" gives ${formatRate(spec.rate, 15)}`);
  throw new PhasebankError(`its inputs have different sample rates: ${a} and ${b}`, {
    hint: 'Bring them to one rate first, with the interpolation and decimation of a "fir".',
  });
}

export function requireOutputs(ports: Ports, plan: BlockPlan): void {
  if (typeof plan.create !== 'function') throw new PhasebankError('its plan has no "create" function');
  for (const [port, { types }] of Object.entries(ports)) {
    const spec = plan.outputs?.[port];
    if (!(spec instanceof StreamSpec) || !types.includes(spec.type)) {
      throw new PhasebankError(`its plan gives no ${listOf(types, 'or')} spec for the output "${port}"`);
    }
  }
}

/** A spec derived from the input's would claim its word too, though most blocks' arithmetic leaves that behind. */
export function withWord(spec: StreamSpec, { plan, declaration, inputEdges }: PlannedBlock): StreamSpec {
  const shared = inputEdges.every(
    ({ spec: { word } }) => word?.bits === spec.word?.bits && word?.fullScale === spec.word?.fullScale,
  );
  const word = plan.word ?? (declaration.role === 'selector' && shared ? spec.word : undefined);
  return word === spec.word ? spec : spec.with({ word });
}
