import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readout } from '../../report/browser.js';
import { ENGINES } from '../support.js';
import { openPanel, soon } from './support.js';

const TUNER = `
variables: { offset: 0 Hz, level: 0.5, rate: 1024 kS/s }
blocks:
  band: { type: tone_source, frequency: 100k, amplitude: $level, sample_rate: $rate, center_frequency: 101M }
  tune: { type: mixer, frequency: $offset }
  drop: { type: null_sink }
connections: [band -> tune -> drop]
controls:
  offset: { min: -400k, max: 400k, step: 1k }
  rate: { choices: [1024 kS/s, 2.048 MS/s], labels: [narrow, wide] }
watch: { tune: [spectrum, waterfall] }
`;

const BANK = `
blocks:
  band: { type: tone_source, frequency: [-254k, 130k], amplitude: [0.1, 1], sample_rate: 1024k }
  deal: { type: commutator, ports: 8 }
  filter: { type: polyphase_bank, paths: 8, taps: { design: kaiser, passband: 20k, stopband: 64k, ripple: 0.01 dB } }
  dft: { type: fft, direction: inverse }
  drop: { type: null_sink }
connections: [band -> deal -> filter -> dft -> drop]
watch: { dft: [auto] }
`;

const MEASURED = `
blocks:
  sine: { type: tone_source, frequency: 1k, amplitude: 0.5, real: true, sample_rate: 8k, samples: 480k }
  heard: { type: tone }
  save: { type: file_sink, path: sine.f32 }
connections: [sine -> heard, sine -> save]
expect: [heard.frequency within 1 Hz of 1 kHz, heard.level >= 0 dB]
`;

const AUDIBLE = `
blocks:
  sine: { type: tone_source, frequency: 500, amplitude: 0.25, real: true, sample_rate: 8k }
  speaker: { type: audio_sink }
connections: [sine -> speaker]
`;

const STUCK = `
import { defineBlock, pointwise, port } from '${new URL('../../../../dist/lib/index.js', import.meta.url)}';
export const stuck = defineBlock({
  type: 'stuck', summary: 'Never returns.', params: {}, inputs: { in: port.complex }, outputs: { out: port.complex },
  plan: (_, { in: input }) => pointwise(input, 'complex', () => { for (;;); }),
});
`;

const centreOf = async (figure) => Number(/Frequency: ([\d.]+) MHz/.exec(await readout(figure, 0.5))[1]);

describe.each(ENGINES)('on the %s engine', { timeout: 120_000 }, (engine) => {
  test('a live variable retunes the plots, and any other restarts the run', async (context) => {
    const { panel, plot, press, says, reads, time, type } = await openPanel(context, engine, TUNER);
    await press('Run');
    await reads('tune', 'spectrum', 'peak -6.0 dB at 101.1 MHz');
    expect(await centreOf(plot('tune', 'spectrum'))).toBeCloseTo(101, 1);

    await soon(time).toBeGreaterThan(1);
    await press('Pause');
    await says(/^Paused/);
    const pausedAt = await time();
    await panel.getByRole('slider', { name: 'offset' }).fill('300000');
    await press('Resume');
    for (const kind of ['spectrum', 'waterfall']) await soon(() => centreOf(plot('tune', kind))).toBeCloseTo(101.3, 1);
    await reads('tune', 'spectrum', 'peak -6.0 dB at 101.1 MHz');
    const [, seconds, milli] = /Time: ([\d.]+) (m?)s/.exec(await readout(plot('tune', 'waterfall'), 0.5));
    expect(seconds / (milli ? 1000 : 1)).toBeGreaterThan(pausedAt);

    await panel.getByText('Other variables').click();
    await type('level', 'loud');
    await soon(() => panel.getByRole('alert').innerText()).toContain('loud');
    await type('level', '0.1');
    await reads('tune', 'spectrum', 'peak -20.0 dB');
    await panel.getByRole('combobox', { name: 'rate' }).selectOption('wide');
    await soon(() => panel.innerText()).toContain('2.048 MS/s');
    await reads('tune', 'spectrum', 'peak -20.0 dB at 101.1 MHz');
    await press('Stop');
    await says(/^Stopped/);
  });

  test('a bundle shows every channel and one on a click, and an edge in a fused chain opens', async (context) => {
    const { page, plot, press, reads } = await openPanel(context, engine, BANK);
    await press('Run');
    await reads('dft', 'powers', 'channel 0');
    await press('Next channel');
    await reads('dft', 'spectrum', /peak -?0.0 dB at 130 kHz/);
    const bars = plot('dft', 'powers').locator('.u-over');
    const { width } = await bars.boundingBox();
    await bars.click({ position: { x: (2.7 / 8.4) * width, y: 10 } });
    await reads('dft', 'powers', '-20.0 dB');
    await reads('dft', 'spectrum', 'peak -20.0 dB at -254 kHz');
    await page.getByRole('button', { name: 'Watch deal', exact: true }).click();
    // The tones are three output rates apart, so in the first port they alias together: 1.1² is 0.8 dB.
    await reads('deal', 'powers', 'channel 0: 0.8 dB');
  });

  test('checks settle as it runs, and its file can be had at the end', async (context) => {
    const { page, folder, panel, press, says } = await openPanel(context, engine, MEASURED);
    await panel.getByLabel('Pace', { exact: true }).selectOption('real time');
    await press('Run');
    await soon(() => panel.getByRole('region', { name: 'Checks' }).innerText()).toMatch(/so far\s+ok.*not yet/s);
    await panel.getByLabel('Pace', { exact: true }).selectOption('full speed');
    await says('Finished: 1 of 2 checks failed');
    expect(await panel.getByRole('region', { name: 'Measurements' }).innerText()).toMatch(/heard.level\s+-6.02 dB/);
    const saved = folder
      ? undefined
      : (await Promise.all([page.waitForEvent('download'), press('Download sine.f32')]))[0];
    const bytes = readFileSync(saved ? await saved.path() : join(folder, 'sine.f32'));
    expect([bytes.length, bytes.readFloatLE(16)]).toEqual([4 * 480_000, -0.5]);
  });

  test('an audio_sink is heard in the page', async (context) => {
    const { page, press } = await openPanel(context, engine, AUDIBLE);
    await page.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      window.played = [];
      AudioBufferSourceNode.prototype.start = function (at) {
        window.played.push(...this.buffer.getChannelData(0));
        start.call(this, at);
      };
    });
    await press('Run');
    await soon(() => page.evaluate(() => window.played.length)).toBeGreaterThan(9600);
    const y = await page.evaluate(() => window.played.slice(4800, 9600));
    const part = (wave) => y.reduce((sum, value, n) => sum + value * wave((2 * Math.PI * 500 * n) / 48_000), 0);
    expect((2 * Math.hypot(part(Math.cos), part(Math.sin))) / y.length).toBeCloseTo(0.25, 2);
  });

  test('a run that fails or cannot keep up says so', async (context) => {
    const { panel, go, press, says } = await openPanel(context, engine, TUNER.replace('1024 kS/s', '1000 GS/s'));
    await press('Run');
    await says(/^Cannot keep up/);
    await press('Stop');
    await says(/^Stopped/);
    await go({ text: TUNER.replace('mixer', 'mixxer') });
    await says(/^$/);
    await press('Run');
    await says('Failed');
    expect(await panel.getByRole('alert').innerText()).toContain('mixxer');
  });
});

test('a run that hangs says so, and is ended by Stop', { timeout: 120_000 }, async (context) => {
  const text = TUNER.replace('mixer, frequency: $offset', 'stuck');
  const options = { files: { 'stuck.mjs': STUCK }, words: ['--blocks', 'stuck.mjs'] };
  const { press, says } = await openPanel(context, 'node', text, options);
  await press('Run');
  await says(/^Not answering/);
  await press('Stop');
  await says(/^Stopped/);
});
