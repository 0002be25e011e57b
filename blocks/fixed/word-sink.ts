import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { WordReader } from '../../core/dsp/fixed/word-reader.js';
import { withinParameter } from '../../core/errors.js';
import { choice, flag, path } from '../../core/values/kinds.js';
import { hexWord } from '../../formats/taps/word-files.js';
import { requireWritable } from '../../formats/write/containers.js';
import { WordWriter } from '../../formats/write/word-writer.js';
import { wordOf } from './datapath.js';

export const wordSink = defineBlock({
  type: 'word_sink',
  summary: "Write a fixed-point stream's words as text, for a test bench.",
  details:
    'Each line is one sample time, with I and then Q of each channel. See [the format](fixed-point.md#files-of-words).',
  params: {
    path: path('The file to write, or "-" for standard output.'),
    format: choice("Two's complement for `$readmemh`, or signed numbers.", ['hex', 'decimal']).default('hex'),
    overwrite: flag('Whether a file that exists may be replaced.').default(true),
  },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ path, format, overwrite }, { in: input }, context) {
    withinParameter('path', () => requireWritable(context.host, [path], overwrite));
    const word = wordOf(input);
    if (!input.word)
      context.warn(
        `"${context.from[0]}" names no word, so it writes ${word.bits} bits; put a "quantizer" between the two`,
      );
    return {
      outputs: {},
      writes: [path],
      create(_workspace, run) {
        const reader = new WordReader(word);
        const textOf = (value: number) =>
          format === 'hex' ? hexWord(reader.word(value), word.bits) : `${reader.word(value)}`;
        return new WordWriter(path, input, textOf, run);
      },
    };
  },
});
