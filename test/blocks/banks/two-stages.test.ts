import { expect, it } from 'vitest';
import { channelizer, collect, overlapSave, toneSource } from '../../../index.js';

const coarse = { paths: 8, decimation: 4, taps: { design: 'kaiser', passband: '850k', stopband: '2.1M' } };
const fine = {
  paths: 16,
  decimation: 8,
  channels: [-4, -3, -2, -1, 0, 1, 2, 3],
  taps: { design: 'kaiser', passband: '60k', stopband: '130k' },
};

it.each([channelizer, overlapSave])(
  'two banks label their channels within the band, in order of frequency',
  async (second) => {
    const tone = toneSource({ frequency: '5.376M', sampleRate: '12.288M', samples: 8192 });
    const y = await collect(tone.pipe(channelizer(coarse), second(fine)));
    const centres = y.spec.channels.map(({ frequency }) => frequency.toNumber());
    expect(centres).toEqual(Array.from({ length: 64 }, (_, k) => (k - 32) * 192e3));
    const loud = centres.filter((_, c) => Math.hypot(...y.channel(c).slice(-2)) > 0.1);
    expect(loud).toEqual([5.376e6]);
    // A stored `select` names it by this.
    expect(y.spec.channels[centres.indexOf(5.376e6)].index).toBe(0);
  },
);
