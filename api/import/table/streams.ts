// Blocks that move samples and leave their values alone.
import { PhasebankError } from '../../../core/errors.js';
import type { Conversion, Row, Stream } from '../row.js';
import { Term } from '../term.js';
import { countOf, flattened, oneBlock, spellings, upTo, vectorsOf } from './common.js';

const GIVES_ZEROS = 'while it is off it gives zeros, where GNU Radio gives nothing';

function delayed(stream: Stream, samples: Term): Stream {
  return samples.value < 0 ? stream.pipe('skip', { samples: samples.negated() }) : stream.pipe('delay', { samples });
}

/** Each output takes `size` items in its turn. */
function dealt(block: Conversion, size: number): Stream[] {
  const [count, vlen] = [countOf(block, 'num_streams').value, block.input.spec.channels.length];
  const share = size * vlen;
  const frames = flattened(block.input).pipe('deinterleave', { channels: count * share });
  return upTo(Math.min(count, block.outputCount)).map((port) => {
    const own = frames.pipe('copy_channels', { channels: upTo(share).map((n) => port * share + n) });
    return size === 1 ? own : vectorsOf(own.pipe('interleave'), Term.of(vlen));
  });
}

function selector(block: Conversion): Stream[] {
  const [input, output] = [block.whole('input_index'), block.whole('output_index')];
  const picked = block.inputs.length > 1 ? block.add('selector', { input }, ...block.inputs) : block.input;
  return upTo(block.outputCount).map((port) => {
    if (port === output.value && block.flag('enabled', 'True')) return picked;
    block.note('an output that is not selected gives zeros, where GNU Radio gives nothing');
    return picked.pipe('mute');
  });
}

export const STREAMS: readonly Row[] = [
  {
    ids: spellings('blocks_null_sink', 'blocks_vector_sink_x'),
    becomes: '`null_sink`',
    convert(block) {
      for (const input of block.inputs) block.add('null_sink', {}, input);
      return undefined;
    },
  },
  oneBlock('blocks_head', 'head', (block) => ({ samples: block.whole('num_items') })),
  oneBlock('blocks_skiphead', 'skip', (block) => ({ samples: block.whole('num_items') })),
  oneBlock('blocks_repeat', 'hold', (block) => ({ samples: block.whole('interp') })),
  oneBlock('blocks_mute_xx', 'mute', (block) => ({ muted: block.flag('mute') })),
  oneBlock('blocks_keep_one_in_n', 'downsample', (block) => ({
    decimation: block.whole('n'),
    offset: block.whole('n').minus(1),
  })),
  {
    ids: spellings('blocks_delay'),
    becomes: '`delay`',
    convert: (block) => block.inputs.map((input) => delayed(input, block.whole('delay'))),
  },
  {
    ids: spellings('blocks_copy'),
    becomes: 'a connection, or `mute`',
    convert(block) {
      if (block.flag('enabled', 'True')) return block.input;
      block.note(GIVES_ZEROS);
      return block.input.pipe('mute');
    },
  },
  { ids: ['blocks_selector', 'blks2_selector'], becomes: '`selector`', convert: selector },
  {
    ids: spellings('blocks_deinterleave', 'blocks_stream_to_streams'),
    becomes: '`deinterleave`, `copy_channels`',
    convert: (block) => dealt(block, countOf(block, 'blocksize', '1').value),
  },
  {
    ids: spellings('blocks_interleave', 'blocks_streams_to_stream'),
    becomes: '`bundle`, `interleave`',
    convert(block) {
      if (block.input.spec.channels.length > 1) throw new PhasebankError('vectors cannot be interleaved');
      const size = countOf(block, 'blocksize', '1');
      return block.add('bundle', {}, ...block.inputs.map((input) => vectorsOf(input, size))).pipe('interleave');
    },
  },
  {
    ids: ['blocks_tag_gate', 'blocks_stream_to_tagged_stream'],
    becomes: 'a connection',
    differs: 'it passes the samples, and leaves their tags as they are',
    convert: (block) => block.input,
  },
  oneBlock('blocks_streams_to_vector', 'bundle'),
  {
    ids: spellings('blocks_vector_to_streams'),
    becomes: '`copy_channels`',
    convert(block) {
      const vlen = countOf(block, 'vlen', '1').value;
      return upTo(block.outputCount).map((port) =>
        block.input.pipe('copy_channels', { channels: [`${port * vlen}..${(port + 1) * vlen - 1}`] }),
      );
    },
  },
  {
    ids: spellings('blocks_stream_to_vector'),
    becomes: '`deinterleave`',
    convert: (block) => vectorsOf(flattened(block.input), block.whole('num_items').times(block.whole('vlen', '1'))),
  },
  {
    ids: spellings('blocks_vector_to_stream'),
    becomes: '`interleave`',
    convert: (block) => vectorsOf(flattened(block.input), block.whole('vlen', '1')),
  },
];
