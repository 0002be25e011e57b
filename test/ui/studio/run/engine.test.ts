import { filter, firstValueFrom, lastValueFrom, take, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import { memoryHost } from '../../../../host/browser/index.js';
import { controlsOf } from '../../../../ui/studio/engine/run/controls.js';
import { runMethods } from '../../../../ui/studio/engine/running.js';

function start(flowgraph, watch, settings = {}) {
  const engine = runMethods({ host: memoryHost(), blocks: [] });
  return engine.startRun({ flowgraph }, { watch, pace: 'full', loop: false, paused: false, ...settings });
}

const chain = (blocks) => ({ text: JSON.stringify({ blocks, connections: [Object.keys(blocks).join(' -> ')] }) });
const drop = { type: 'null_sink' };
const TONE = chain({ tone: { type: 'tone_source', frequency: 10, sample_rate: 1000, samples: 1000 }, drop });

test('a time plot has the last samples at their true times', async () => {
  const { frames } = await lastValueFrom(start(TONE, { tone: { kinds: ['time'] } }));
  const { at, values } = frames.tone.samples;
  expect(at.start + (values.length / 2) * at.step).toBeCloseTo(1, 9);
  for (const n of [0, 17, 255]) expect(values[2 * n]).toBeCloseTo(Math.cos(20 * Math.PI * (at.start + n * at.step)), 5);
});

test('the eye is open and the constellation tight where symbols are due', async () => {
  const link = chain({
    data: { type: 'qpsk_source', symbol_rate: 1000, symbols: 2000 },
    shape: { type: 'pulse_shaper' },
    match: { type: 'matched_filter', symbol_rate: 1000 },
    drop,
  });
  const { frames } = await lastValueFrom(start(link, { match: { kinds: ['eye', 'constellation'] } }));
  const { eye, constellation } = frames.match;
  const sizes = [...constellation.points, ...eye.traces.map((trace) => trace[-eye.at.start / eye.at.step])].map(
    Math.abs,
  );
  expect(sizes.length).toBeGreaterThan(500);
  expect(Math.min(...sizes) / Math.max(...sizes)).toBeGreaterThan(0.9);
});

test('packets come as lines of text', async () => {
  const host = memoryHost();
  const path = `${host.shippedFlowgraphs()}/radios/ax25-band.yaml`;
  const run = start({ path, text: host.readText(path, 1e6) }, { out: { kinds: ['auto'] } });
  const updates = await lastValueFrom(run.pipe(toArray()));
  const lines = updates.flatMap(({ frames }) => frames?.out?.packets.lines ?? []);
  expect(lines).toHaveLength(4);
  expect(lines.join('\n')).toMatch(/channel 3 +75 kHz +N0CALL-4>APRS/);
});

test('a short run is slowed while it is watched, and is never ahead of the clock', async () => {
  const began = performance.now();
  const run = start(TONE, { tone: { kinds: ['auto'] } }, { pace: 'auto' });
  const { progress } = await firstValueFrom(run.pipe(filter(({ progress }) => progress?.time > 0.05)));
  expect(progress).toMatchObject({ duration: 1, wanted: 0.25 });
  expect(progress.time).toBeLessThanOrEqual((0.25 * (performance.now() - began)) / 1000 + 0.001);
});

test('a loop runs whole passes until it is stopped', async () => {
  const passes = start(TONE, {}, { loop: true }).pipe(filter(({ ended }) => ended));
  const three = await lastValueFrom(passes.pipe(take(3), toArray()));
  expect(three.map(({ ended, progress }) => [ended.status, progress.time])).toEqual(Array(3).fill(['complete', 1]));
});

test('an edge that is not there is named, and the run goes on', async () => {
  const updates = await lastValueFrom(start(TONE, { gone: { kinds: ['auto'] } }).pipe(toArray()));
  expect(updates.find(({ frames }) => frames?.gone).frames.gone).toContain('no block "gone"');
  expect(updates.at(-1).ended.status).toBe('complete');
});

test('a range is read with its unit, and one that cannot be read leaves a text field', () => {
  const [slider, field] = controlsOf(`
variables: { taps: { design: kaiser }, base: 1 kHz, tone: 2 * $base }
controls: { tone: { min: 0, max: 10k }, taps: { min: 0, max: 1 }, gone: { min: 0, max: 1 } }`);
  expect(slider.slider).toEqual({ min: 0, max: 10_000, step: 100, value: 2000, unit: 'Hz' });
  expect([field.value, field.slider]).toEqual(['{ design: kaiser }', undefined]);
});
