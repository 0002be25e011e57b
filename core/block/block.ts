import type { Observable } from 'rxjs';
import { PhasebankError } from '../errors.js';
import { blame } from '../plan/node.js';
import { applicationOf } from '../rx/application.js';
import { type Signal, type Sink, signalOf, sinkOf } from '../rx/signal.js';
import type { NewPacket, Packet } from '../stream/packets.js';
import type { SampleType, StreamType } from '../stream/spec.js';
import { readCodeParams } from '../values/code-params.js';
import { type GivenParams, Param, type Params } from '../values/param.js';
import { isMapping } from '../values/scope.js';
import { quoted } from '../values/words.js';
import type { BlockUse, Declaration } from './declaration.js';
import type { Port, Ports, TypeOf } from './ports.js';

/** The type on an output port, given the first input's type and the value of the deciding parameter. */
type TypeOn<P extends Port, In extends StreamType, Chosen> = P extends { follows: true }
  ? In
  : P extends { realWhen: { values: readonly (infer Real)[] } }
    ? Chosen extends Real
      ? 'real'
      : 'complex'
    : TypeOf<P>;

/** Samples come in chunks, and packets one at a time. */
export type Stream<T extends StreamType> = [T] extends ['packets'] ? Observable<Packet> : Signal<T & SampleType>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** A sink, one stream, or streams by port name. */
type Outputs<O extends Ports, In extends StreamType, Chosen> = [keyof O] extends [never]
  ? Sink
  : true extends IsUnion<keyof O>
    ? { [K in keyof O]: Stream<TypeOn<O[K], In, Chosen>> }
    : Stream<TypeOn<O[keyof O], In, Chosen>>;

type Further<I extends Ports> = true extends IsUnion<keyof I> | (I[keyof I] extends { many: true } ? true : never)
  ? Signal<TypeOf<I[keyof I]> & SampleType>[]
  : [];

/** A source is a stream. Any other block is an operator, which takes its inputs in the order of its ports. */
type Applied<I extends Ports, O extends Ports, Chosen> = [keyof I] extends [never]
  ? Outputs<O, never, Chosen>
  : [TypeOf<I[keyof I]>] extends ['packets']
    ? (input: Observable<NewPacket>) => Outputs<O, 'packets', Chosen>
    : <T extends TypeOf<I[keyof I]> & SampleType>(
        input: 'packets' extends TypeOf<I[keyof I]> ? Signal<T> | Observable<NewPacket> : Signal<T>,
        ...further: Further<I>
      ) => Outputs<O, T, Chosen>;

type DecidingParam<O extends Ports> = O[keyof O] extends { realWhen: { param: infer K extends string } } ? K : never;

type Arguments<P extends Params, Extra> =
  Record<never, never> extends GivenParams<P> ? [params?: GivenParams<P> & Extra] : [params: GivenParams<P> & Extra];

/** In results, errors and the profile, a block goes by this name, or else by its type: fir, fir_2, fir_3. */
type Named<P extends Params> = 'name' extends keyof P ? unknown : { name?: string };

/** A block: call it with its parameters to get a typed RxJS operator. */
export interface Block<P extends Params, I extends Ports, O extends Ports> {
  <const Chosen = undefined>(
    ...params: Arguments<P, Named<P> & { [K in DecidingParam<O>]?: Chosen }>
  ): Applied<I, O, Chosen>;
  readonly declaration: Declaration;
  /** The block with these parameters, as a link in another block's `chain`. */
  with(...params: Arguments<P, unknown>): BlockUse;
}

/** Any block, as a catalogue holds it. */
export interface AnyBlock {
  readonly declaration: Declaration;
}

/** Declares a built-in block. Its inputs are lent to it: it neither keeps nor changes them. */
export function defineBlock<P extends Params, I extends Ports, O extends Ports>(
  typed: Declaration<P, I, O>,
): Block<P, I, O> {
  const declaration = typed as unknown as Declaration;
  const use = (given: unknown = {}, name = declaration.type): BlockUse => {
    try {
      return { declaration, params: readCodeParams(declaration.params, given) };
    } catch (error) {
      throw blame({ name }, error);
    }
  };
  const block = (given: unknown) => {
    const { name, params } = splitName(declaration, given);
    const used = use(params, name);
    const operator = (...inputs: Signal[]) => applied(used, inputs, name);
    return Object.keys(declaration.inputs).length === 0 ? operator() : operator;
  };
  return Object.assign(block, { declaration, with: use }) as unknown as Block<P, I, O>;
}

function splitName(declaration: Declaration, given: unknown): { name?: string; params: unknown } {
  if (!isMapping(given) || 'name' in declaration.params) return { params: given };
  const { name, ...params } = given;
  if (name === undefined || (typeof name === 'string' && name !== '')) return { name, params };
  throw blame({ name: declaration.type }, new PhasebankError(`name: expected text, not ${quoted(name)}`));
}

function applied(use: BlockUse, inputs: Signal[], name?: string): Sink | Signal | Record<string, Signal> {
  const application = applicationOf(use, inputs, name);
  const ports = Object.keys(use.declaration.outputs);
  if (ports.length === 0) return sinkOf(application);
  const signals = ports.map((_, i) => signalOf(application, i));
  return ports.length === 1 ? signals[0] : Object.fromEntries(ports.map((port, i) => [port, signals[i]]));
}

/** Declares a block. It is given copies of its input, which it may keep or change. */
export function defineUserBlock<P extends Params, I extends Ports, O extends Ports>(
  declaration: Declaration<P, I, O>,
): Block<P, I, O> {
  const fault = faultIn(declaration as unknown as Partial<Declaration>);
  if (fault) throw new PhasebankError(`the block ${quoted(declaration.type)} ${fault}`);
  return defineBlock({ ...declaration, copiesInput: true });
}

/** Plain JavaScript has no compiler to find these. */
function faultIn({ type, summary, params, inputs, outputs, plan }: Partial<Declaration>): string | undefined {
  if (typeof type !== 'string' || !/^[a-z][a-z0-9_]*$/.test(type)) return 'needs a "type" in snake_case';
  if (typeof summary !== 'string') return 'needs a "summary"';
  if (!params || !Object.values(params).every((param) => param instanceof Param) || 'type' in params) {
    return 'needs "params", each declared like param.hertz("help") and none named "type"';
  }
  if (!inputs || !outputs || ![...Object.values(inputs), ...Object.values(outputs)].every((port) => port?.types)) {
    return 'needs "inputs" and "outputs", such as { in: port.complex }';
  }
  if (Object.keys(inputs).length === 0 && Object.keys(outputs).length !== 1) return 'is a source, so needs one output';
  return typeof plan === 'function' ? undefined : 'needs a "plan" function';
}
