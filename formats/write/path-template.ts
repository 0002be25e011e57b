// Paths with {channel} or {frequency} in them, which name a file for each channel.
import { PhasebankError } from '../../core/errors.js';
import type { Channel, StreamSpec } from '../../core/stream/spec.js';
import { path } from '../../core/values/kinds.js';
import { defineParam, type Param } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import { quoted, suggest } from '../../core/values/words.js';
import { type Share, sharesOf } from './channel-shares.js';

const FIELDS = new Map<string, (channel: Channel) => string>([
  ['channel', ({ index }) => String(index)],
  ['frequency', ({ frequency }) => String(Number(frequency.toNumber().toFixed(3)))],
]);

const BRACES = /\{\{|\}\}|\{([^{}]*)\}|[{}]/g;

/** `text` with its braces doubled, so that in a sink's path it stands for itself. */
export function literalPath(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}

/** Like `path`, but braces in the name of the flowgraph's own folder are not fields. */
export function pathTemplate(help: string): Param<string, string, true> {
  const { type } = path(help);
  return defineParam(help, {
    ...type,
    read: (raw, scope) => type.read(raw, new Scope({ ...scope, directory: literalPath(scope.directory) })),
  });
}

function fill(template: string, channel: Channel): string {
  return template.replace(BRACES, (braces, name?: string) => {
    if (braces === '{{' || braces === '}}') return braces[0];
    const field = FIELDS.get(name ?? '');
    if (field) return field(channel);
    const advice = name ? suggest(name, [...FIELDS.keys()]) : 'The fields are {channel} and {frequency}.';
    throw new PhasebankError(`${quoted(braces)} in the path is not a field`, {
      hint: `${advice}\nFor a brace in a name, write it twice.`,
    });
  });
}

/** A file's name, and the stream that goes into it. */
export interface NamedStream {
  readonly name: string;
  readonly spec: StreamSpec;
  readonly share?: Share;
}

/** One file for each channel if the template has a field, and else one for them all. */
export function namedStreams(template: string, spec: StreamSpec): NamedStream[] {
  const hasField = [...template.matchAll(BRACES)].some(([, name]) => name !== undefined);
  if (!hasField) return [{ name: fill(template, spec.channels[0]), spec }];
  const owners = new Map<string, Channel>();
  const shares = sharesOf(spec);
  return spec.channels.map((channel, c) => {
    const name = fill(template, channel);
    const owner = owners.get(name);
    if (owner) {
      const remedy = owner.index === channel.index ? 'Select each channel once' : 'Put {channel} in the path';
      throw new PhasebankError(`channels ${owner.index} and ${channel.index} would both be written to ${name}`, {
        hint: `${remedy}, or leave out the fields to interleave the channels in one file.`,
      });
    }
    owners.set(name, channel);
    return { name, spec: spec.regrouped([channel]), share: shares[c] };
  });
}
