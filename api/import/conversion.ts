// What a row works with: one GNU Radio block, its streams, and the blocks of ours that it adds.
import { PhasebankError } from '../../core/errors.js';
import { literal } from '../../core/flowgraph/data.js';
import type { PlotKind } from '../../core/flowgraph/skeleton.js';
import type { StreamSpec, StreamType } from '../../core/stream/spec.js';
import { formatRate } from '../../core/values/words.js';
import { type DraftBlock, draftBlock, writtenBlock } from './draft.js';
import type { LinkedBlock } from './links.js';
import { type Key, orElse, Parameters } from './parameters.js';
import { isSameRate, type RateGuesses, rateAfter } from './rates.js';
import type { Conversion, Settings, Signal, Stream } from './row.js';
import { rescaled } from './taps.js';
import { Term, type TermLike } from './term.js';
import type { Variables } from './variables.js';

/** Planning a block counts against the same budget as expressions. */
const STEPS_PER_BLOCK = 200;

/** What the conversions of one file share. */
export interface Workings {
  readonly variables: Variables;
  readonly guesses: RateGuesses;
  readonly simulate: boolean;
  /** Its pads then stay ports, even in a simulation. */
  readonly isNested: boolean;
}

export class DraftStream implements Stream {
  constructor(
    private readonly owner: BlockConversion,
    readonly block: DraftBlock,
    readonly rate: Term,
    /** The sources that state no rate, if this stream's follows from theirs alone. */
    readonly guessed: readonly string[],
  ) {}

  get spec(): StreamSpec<StreamType> {
    return this.block.spec as StreamSpec<StreamType>;
  }

  pipe(type: string, settings?: Settings): Stream {
    return this.owner.add(type, settings, this);
  }

  scaled(gain: TermLike): Stream {
    return Term.of(gain).is(1) ? this : this.pipe('gain', { gain });
  }
}

export class BlockConversion extends Parameters implements Conversion {
  readonly added: DraftBlock[] = [];
  readonly remarks: string[] = [];
  readonly notes = new Set<string>();
  readonly inputs: readonly DraftStream[];
  readonly outputCount: number;
  readonly simulate: boolean;
  private isFree = false;

  constructor(
    { grc, outputCount }: Pick<LinkedBlock, 'grc' | 'outputCount'>,
    feeds: readonly DraftStream[],
    private readonly workings: Workings,
  ) {
    super(grc, workings.variables);
    this.inputs = feeds.map(({ block, rate, guessed }) => new DraftStream(this, block, rate, guessed));
    this.outputCount = outputCount;
    this.simulate = workings.simulate;
  }

  get input(): DraftStream {
    if (this.inputs.length === 0) throw new PhasebankError('nothing feeds it');
    return this.inputs[0];
  }

  add(type: string, settings: Settings = {}, ...given: readonly Stream[]): DraftStream {
    const inputs = this.inStep(given as readonly DraftStream[]);
    const block = draftBlock(
      this.grc,
      type,
      settings,
      inputs.map((input) => input.block),
      this.workings.variables.scope,
    );
    this.context.budget.spend(STEPS_PER_BLOCK + (block.spec?.channels.length ?? 0) / 4);
    this.added.push(block);
    const isGuess = inputs.length === 0 ? this.isFree : inputs.every(({ guessed }) => guessed.length > 0);
    const sources = inputs.length === 0 ? [this.grc.name] : [...new Set(inputs.flatMap(({ guessed }) => guessed))];
    return new DraftStream(this, block, rateAfter(block, settings, inputs[0]), isGuess ? sources : []);
  }

  source(type: string, settings: Settings, signal: Signal): DraftStream {
    const noise = this.add('noise_source', {
      power: '-10 dB',
      ...signal,
      seed: this.workings.guesses.seedOf(this.grc.name),
    });
    if (this.simulate && !(this.workings.isNested && this.grc.id === 'pad_source')) return noise;
    const block = { ...writtenBlock(this.grc, type, settings, []), spec: noise.spec };
    this.added.splice(-1, 1, block);
    return new DraftStream(this, block, noise.rate, noise.guessed);
  }

  sink(type: string, settings: Settings, input: Stream): undefined {
    const inputs = [(input as DraftStream).block];
    const isDropped = this.simulate && !(this.workings.isNested && this.grc.id === 'pad_sink');
    this.added.push(writtenBlock(this.grc, isDropped ? 'null_sink' : type, isDropped ? {} : settings, inputs));
  }

  watch(stream: Stream, plots: readonly PlotKind[], rateKey: Key): void {
    const { block, rate, guessed } = stream as DraftStream;
    this.added.push({ ...writtenBlock(this.grc, 'null_sink', {}, [block]), plots });
    // A plot's rate only labels its axis, so it is too often wrong to correct a guess.
    const stated = orElse(
      () => this.number(rateKey),
      () => rate,
    );
    if (guessed.length === 0) this.compareRates(rateKey, stated, rate);
  }

  path(key: Key): string {
    const { variables } = this.workings;
    const written = this.option(key);
    const value = orElse(
      () => this.value(key),
      () => null,
    );
    if (typeof value === 'string' && value)
      return variables.written.has(written) && !/[{}]/.test(value) ? `$${written}` : literal(value);
    const isPython = /["'(]/.test(written) || variables.blocks.has(written);
    if (written && !isPython) return literal(written);
    const path = `${this.grc.name.replace(/\W/g, '_')}.dat`;
    if (!this.simulate)
      this.note(`its file's name ${written ? 'cannot be worked out' : 'is empty'}, so it is now ${path}`);
    return path;
  }

  freeRate(): Term {
    const { rate, isGuess } = this.workings.guesses.rateOf(this.grc.name);
    this.isFree = isGuess;
    return rate;
  }

  statedRate(key: Key | Term, actual = this.input.rate): Term {
    const stated = key instanceof Term ? key : this.number(key);
    if (!(stated.value > 0)) throw new PhasebankError('its sample rate must be above 0');
    this.workings.guesses.expect(this.inputs[0]?.guessed ?? [], stated, actual);
    this.compareRates(key, stated, actual);
    return stated;
  }

  frequency(key: Key, rateKey: Key = 'samp_rate'): Term {
    return rescaled(this.number(key), this.statedRate(rateKey), this.input.rate);
  }

  note(message: string): void {
    this.notes.add(message);
  }

  remark(message: string): void {
    this.remarks.push(message);
    this.note(`it ${message}`);
  }

  private compareRates(key: Key | Term, stated: Term, actual: Term): void {
    if (isSameRate(stated, actual)) return;
    const name = key instanceof Term ? 'rate' : [key].flat().find((each) => this.option(each));
    this.note(`its ${name} is ${formatRate(stated.value)}, but the stream's true rate is ${formatRate(actual.value)}`);
  }

  /** GNU Radio joins sample n with sample n, where we would refuse other rates and clocks, and make up for a `skip`. */
  private inStep(inputs: readonly DraftStream[]): readonly DraftStream[] {
    if (inputs.length < 2) return inputs;
    const lead = inputs.find(({ guessed }) => guessed.length === 0) ?? inputs[0];
    const areAligned = inputs.every(
      ({ spec }) => spec.clock === lead.spec.clock && spec.dropped.equals(lead.spec.dropped),
    );
    const areAlike = areAligned && inputs.every(({ spec }) => spec.rate.equals(lead.spec.rate));
    if (areAlike) return inputs;
    return inputs.map((input) => {
      const hasRate = input.spec.rate.equals(lead.spec.rate);
      if (hasRate && input.spec.clock === undefined && input.spec.dropped.equals(0)) return input;
      if (!isSameRate(input.rate, lead.rate)) {
        this.workings.guesses.expect(input.guessed, lead.rate, input.rate);
        this.note(
          `it joins streams of ${formatRate(lead.rate.value)} and ${formatRate(input.rate.value)}, sample by sample`,
        );
      }
      return this.add('retime', { sampleRate: hasRate ? undefined : lead.rate }, input);
    });
  }
}
