// What the bit-true blocks share: their parameters, and the words at their two ends.
import type { PlanContext } from '../../core/block/declaration.js';
import type { Processor } from '../../core/block/processor.js';
import { WordReader } from '../../core/dsp/fixed/word-reader.js';
import { EXACT_BITS, type Modes, OVERFLOWS, ROUNDINGS, Rounder, SAMPLE_BITS } from '../../core/dsp/fixed/words.js';
import type { Streaming } from '../../core/dsp/per-channel.js';
import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec, Word } from '../../core/stream/spec.js';
import { choice, count } from '../../core/values/kinds.js';
import { plural } from '../../core/values/words.js';

export const wordLength = (help: string, max = SAMPLE_BITS) => count(help, { min: 2, max });

export const BITS = wordLength("The output's word length, with the sign.").default(16);
export const TAP_BITS = wordLength("The taps' word length, with the sign.", 32).default(16);
/** With these, a mixer's sums always fit. */
export const PHASOR_BITS = { min: 3, max: 28 };

export const MODES = {
  rounding: choice(
    'To the `nearest` with ties upward, or with ties to `even`; down to the `floor`; or toward `zero`.',
    Object.keys(ROUNDINGS) as Modes['rounding'][],
  ).default('nearest'),
  overflow: choice(
    'Whether to `clip` a value that does not fit, or `wrap` it.',
    Object.keys(OVERFLOWS) as Modes['overflow'][],
  ).default('clip'),
};

/** A stream that names no word is read as the longest that float32 holds, which leaves any shorter word exact. */
export const wordOf = (input: StreamSpec): Word => input.word ?? { bits: SAMPLE_BITS, fullScale: 1 };

export function requireExact(bits: number, parameter: string, input?: StreamSpec): void {
  if (bits <= EXACT_BITS) return;
  const unnamed = input && !input.word ? ` Its input counts as ${SAMPLE_BITS} bits until a "quantizer" sets it.` : '';
  throw new PhasebankError(`its sums need ${bits} bits, and only ${EXACT_BITS} can be held exactly`, {
    parameter,
    hint: `Take ${plural(bits - EXACT_BITS, 'bit')} from the words that it multiplies.${unnamed}`,
  });
}

export interface Counted<Filter> extends Processor {
  readonly filter: Filter;
}

/** The ends of a running block, which turn samples into words and back, and count what did not fit. */
export class Datapath {
  private readonly output: Rounder;
  private readonly step: number;
  private readonly reader: WordReader;

  constructor(
    input: StreamSpec,
    options: Modes & { readonly bits: number },
    private readonly context: PlanContext,
  ) {
    this.reader = new WordReader(wordOf(input));
    this.output = new Rounder(options.bits, options);
    this.step = wordOf(input).fullScale / this.output.half;
  }

  readonly read = (sample: number): number => this.reader.word(sample);

  /** `value` counts in the output's last bit. */
  readonly write = (value: number): number => this.step * this.output.word(value);

  /** `inner` holds the block's earlier roundings, by the name of the result that counts their overflows. */
  around<Filter extends Streaming>(filter: Filter, inner: Record<string, Rounder> = {}): Counted<Filter> {
    const { warn, from } = this.context;
    const total = () => Object.values(inner).reduce((sum, { overflows }) => sum + overflows, this.output.overflows);
    return {
      filter,
      process: (x) => filter.process(x),
      flush: () => filter.flush?.(),
      results: () => ({
        overflows: { value: total() },
        ...Object.fromEntries(Object.entries(inner).map(([name, { overflows }]) => [name, { value: overflows }])),
      }),
      close: () => {
        if (this.reader.inexact > 0) {
          warn(
            `rounded or clipped ${plural(this.reader.inexact, 'value')} from "${from[0]}" to ${SAMPLE_BITS}-bit words; ` +
              'put a "quantizer" between the two',
          );
        }
        if (total() > 0) warn(`${plural(total(), 'value')} overflowed; lower the level`);
      },
    };
  }
}

/** The part of a plan that says what word a block gives. */
export const givesWords = (bits: number, input: StreamSpec) => ({
  word: { ...wordOf(input), bits },
  results: { overflows: '' },
  byChannel: [],
});
