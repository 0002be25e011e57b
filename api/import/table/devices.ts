// Radios, sound cards, and the ports of a hierarchical block.
import { formatHertz, formatRate } from '../../../core/values/words.js';
import { orElse } from '../parameters.js';
import type { Conversion, Row, Stream } from '../row.js';
import type { Term } from '../term.js';

const RADIOS = ['rtlsdr', 'osmosdr', 'uhd_usrp', 'iio_pluto', 'pluto', 'limesdr', 'iio_fmcomms2', 'bladerf'];
const SOAPY = ['custom', 'rtlsdr', 'hackrf', 'airspy', 'airspyhf', 'bladerf', 'limesdr', 'plutosdr', 'sdrplay'];
const radios = (end: string) =>
  [...RADIOS, ...SOAPY.map((name) => `soapy_${name}`), 'soapy'].map((name) => `${name}_${end}`);

const RATE = ['samp_rate', 'sample_rate', 'samplerate'];

const each = <T>(count: number, make: (port: number) => T): T[] =>
  Array.from({ length: count }, (_, port) => make(port));

function centreOf(block: Conversion, channel: number): Term | undefined {
  const keys = [`center_freq${channel}`, `freq${channel}`, 'center_freq', 'frequency', 'rf_freq', 'freq'];
  return orElse(
    () => block.number(keys),
    () => undefined,
  );
}

function tuning(rate: Term, centre?: Term): string {
  return `${formatRate(rate.value)}${centre ? ` at ${formatHertz(centre.value)}` : ''}`;
}

/** A device takes samples at its own rate, whatever they stood for. */
export function playedAt(block: Conversion, stream: Stream, key: string | readonly string[]): Stream {
  const rate = block.statedRate(key, stream.rate);
  return stream.spec.rate.equals(rate.value) ? stream : stream.pipe('retime', { sampleRate: rate });
}

/** GNU Radio's bytes may be our bits, which only some blocks take. */
export const asNumbers = (stream: Stream): Stream =>
  stream.spec.type === 'bits' ? stream.pipe('lookup', { table: [0, 1] }) : stream;

export const bundled = (block: Conversion, streams: readonly Stream[]): Stream =>
  streams.length > 1 ? block.add('bundle', {}, ...streams) : block.input;

export const DEVICES: readonly Row[] = [
  {
    ids: [...radios('source'), 'sdrplay_rspduo_source', 'sdrplay_rsp1a_source', 'sdrplay_rsp2_source'],
    becomes: 'an input of the flowgraph',
    convert: (block) =>
      each(block.outputCount, (channel) => {
        const [sampleRate, centre] = [block.number(RATE), centreOf(block, channel)];
        if (!block.simulate) block.remark(`is now an input, for a recording or a radio: ${tuning(sampleRate, centre)}`);
        const input = block.source('input', {}, { real: false, sampleRate });
        // Pairs of 16-bit words are a vector of two.
        if (!/^(sc16|complex_int16)$/.test(block.option('type'))) return input;
        return block.add('bundle', {}, input.pipe('real_part'), input.pipe('imaginary_part')).scaled(2 ** 15);
      }),
  },
  {
    ids: radios('sink'),
    becomes: 'an output of the flowgraph',
    convert(block) {
      for (const [channel, input] of block.inputs.entries()) {
        const rate = block.statedRate(RATE, input.rate);
        if (!block.simulate)
          block.remark(`is now an output, which was sent as ${tuning(rate, centreOf(block, channel))}`);
        block.sink('output', {}, input);
      }
    },
  },
  {
    ids: ['audio_source'],
    becomes: 'an input of the flowgraph',
    convert(block) {
      const sampleRate = block.number('samp_rate');
      if (!block.simulate) block.remark(`is now an input, for real samples at ${formatRate(sampleRate.value)}`);
      return each(block.outputCount, () => block.source('input', {}, { real: true, sampleRate }));
    },
  },
  {
    ids: ['audio_sink'],
    becomes: '`audio_sink`',
    convert: (block) =>
      block.sink('audio_sink', {}, playedAt(block, bundled(block, block.inputs.slice(0, 2)), 'samp_rate')),
  },
  {
    ids: ['blocks_throttle', 'blocks_throttle2', 'gr_throttle'],
    becomes: '`throttle`',
    convert(block) {
      const speed = block.statedRate('samples_per_second').over(block.input.rate);
      return block.simulate
        ? block.input
        : block.input.pipe('throttle', { speed: Math.abs(speed.value - 1) < 1e-9 ? undefined : speed });
    },
  },
  {
    ids: ['pad_source'],
    becomes: 'an input of the flowgraph',
    convert: (block) =>
      each(block.outputCount, () => {
        const real = block.option('type') !== 'complex';
        return block.source('input', {}, { real, sampleRate: block.freeRate(), channels: block.whole('vlen', '1') });
      }),
  },
  {
    ids: ['pad_sink'],
    becomes: 'an output of the flowgraph',
    convert(block) {
      for (const input of block.inputs) block.sink('output', {}, input);
    },
  },
];
