// What a plan says of a result before the run.
import { PhasebankError } from '../errors.js';
import { operationsPerSecond, type Plan, type PlannedBlock } from '../plan/plan.js';
import type { StreamSpec } from '../stream/spec.js';
import { listOf, quoted, suggest } from '../values/words.js';
import type { Reference } from './check.js';

export interface PlannedResult {
  /** Its name in the whole graph. */
  readonly block: string;
  readonly unit: string;
  /** The value, if the plan alone gives it. */
  readonly known?: number;
  /** The indices of the block's channels. */
  readonly channels: readonly number[];
  /** Where among them the channels that were asked for lie. */
  readonly positions?: readonly number[];
}

export function findResult(plan: Plan, prefix: string, { block: name, result, channels }: Reference): PlannedResult {
  const block = prefix + name;
  const members = plan.blocks.filter((member) => `${member.name}/`.startsWith(`${block}/`));
  if (members.length === 0) {
    const names = plan.blocks.filter((b) => b.name.startsWith(prefix)).map((b) => b.name.slice(prefix.length));
    throw new PhasebankError(`unknown block ${quoted(name)}`, { hint: suggest(name, names) });
  }
  const own = members.find((member) => member.name === block);
  const units = own?.plan.results ?? {};
  if (own && Object.hasOwn(units, result)) {
    const { spec } = own.inputEdges[0] ?? own.outputEdges[0];
    const { byChannel } = own.plan;
    if (channels && byChannel && !byChannel.includes(result)) {
      const others = byChannel.length > 0 ? `, or use ${listOf(byChannel, 'or')}` : '';
      throw new PhasebankError(`${name}.${result} has no value for each channel`, { hint: `Remove the [ ]${others}.` });
    }
    const positions = channels?.map((channel) => positionOf(channel, spec, name));
    return { block, unit: units[result], channels: spec.channels.map(({ index }) => index), positions };
  }
  if (result !== 'operations' && result !== 'delay') {
    const inner = members.find(({ plan }) => Object.hasOwn(plan.results ?? {}, result));
    const hint = inner
      ? `Did you mean "${inner.name.slice(prefix.length)}.${result}"?`
      : suggest(result, [...Object.keys(units), 'operations', 'delay']);
    throw new PhasebankError(`"${name}" has no result ${quoted(result)}`, { hint });
  }
  if (channels)
    throw new PhasebankError(`${name}.${result} is one number for all channels`, { hint: 'Remove the [ ].' });
  return { block, unit: result === 'delay' ? 's' : '', known: costOf(members)[result], channels: [] };
}

function positionOf(channel: number, { channels, bins = 0 }: StreamSpec, block: string): number {
  const aliases = channel > 0 && channel < bins ? [channel, channel - bins] : [channel];
  const position = channels.findIndex(({ index }) => aliases.includes(index));
  if (position >= 0) return position;
  const indices = channels.map(({ index }) => index);
  throw new PhasebankError(`"${block}" has no channel ${channel}`, { hint: `Choose from ${listOf(indices, 'or')}.` });
}

/** The blocks behind each name in a flowgraph's own `blocks:`. */
export function partsOf(blocks: readonly PlannedBlock[]): Map<string, PlannedBlock[]> {
  const parts = new Map<string, PlannedBlock[]>();
  for (const block of blocks.filter(({ role }) => role === undefined)) {
    const [name] = block.name.split('/');
    if (!parts.get(name)?.push(block)) parts.set(name, [block]);
  }
  for (const [name, members] of parts)
    if (members.every(({ outputEdges }) => outputEdges.length === 0)) parts.delete(name);
  return parts;
}

/** The work of some blocks for each sample that enters them, and the seconds that they add to its delay. */
export function costOf(blocks: readonly PlannedBlock[]): { operations: number; delay: number } {
  const inside = new Set(blocks);
  const outputs = blocks.flatMap(({ outputEdges }) => outputEdges);
  const entering = blocks.flatMap(({ inputEdges }) => inputEdges).find(({ from }) => !inside.has(from));
  const leaving = outputs.find(({ readers }) => readers.some((reader) => !inside.has(reader)));
  const { rate } = (entering ?? leaving ?? outputs[0]).spec;
  const [only] = blocks;
  return {
    operations: blocks.length === 1 ? (only.plan.operations ?? 0) : operationsPerSecond(blocks) / rate.toNumber(),
    delay: leaving?.spec.delay.minus(entering?.spec.delay ?? 0).toNumber() ?? 0,
  };
}
