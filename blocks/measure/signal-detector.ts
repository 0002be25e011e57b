import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { type Detection, Detector, MOST_DETECTIONS } from '../../core/measure/detection/detector.js';
import { Samples } from '../../core/stream/samples.js';
import { decibels } from '../../core/values/kinds.js';
import { formatCount, formatSeconds } from '../../core/values/words.js';

export const THRESHOLD = decibels('How far above the noise floor a signal must stand.', { above: 0 }).default(6);

const RESULTS = {
  count: '',
  start: 's',
  duration: 's',
  center_frequency: 'Hz',
  bandwidth: 'Hz',
  snr: 'dB',
  steady: '',
  channel: '',
};

export const signalDetector = defineBlock({
  type: 'signal_detector',
  summary: 'Find the signals in a band, with no grid.',
  details:
    'It is the detector of `phasebank scan`. Results: `count`, and lists in order of time: `start`, `duration`, ' +
    '`center_frequency`, `bandwidth` (99 % of the power), `snr` (in that band), `steady` (1 if it never stops) and `channel`.',
  params: { threshold: THRESHOLD },
  inputs: { in: complexOrReal },
  outputs: {},
  plan: ({ threshold }, { in: input }, { warn }) => ({
    outputs: {},
    results: RESULTS,
    byChannel: [],
    create(workspace) {
      const { width } = input.shape;
      const detectors = input.channels.map(
        () => new Detector(input.rate.toNumber(), width, 10 ** (threshold / 10), workspace),
      );
      let seconds = 0;
      return {
        process(x) {
          seconds += x.length / input.rate.toNumber();
          for (const [c, detector] of detectors.entries())
            detector.add(new Samples(x.channel(c), { channels: 1, width }));
        },
        results(soFar) {
          if (!soFar) {
            for (const detector of detectors) detector.finish();
            const [{ shortest }] = detectors;
            if (seconds < shortest) warn(`the stream is too short to search: it needs ${formatSeconds(shortest)}`);
            if (detectors.some(({ isFull }) => isFull))
              warn(`only the first ${formatCount(MOST_DETECTIONS)} signals are kept`);
          }
          const found = detectors
            .flatMap((detector, c) =>
              detector.detections().map((detection) => ({ ...detection, ...input.channels[c] })),
            )
            .sort((a, b) => a.start - b.start);
          const list = (of: (signal: Detection & (typeof input.channels)[number]) => number) => ({
            value: found.map(of),
          });
          return {
            count: { value: found.length },
            start: list(({ start }) => input.start.toNumber() + start),
            duration: list(({ duration }) => duration),
            center_frequency: list(({ frequency, offset }) => frequency.toNumber() + offset),
            bandwidth: list(({ bandwidth }) => bandwidth),
            snr: list(({ snrDb }) => snrDb),
            steady: list(({ steady }) => Number(steady)),
            channel: list(({ index }) => index),
          };
        },
      };
    },
  }),
});
