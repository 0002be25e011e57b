import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { add, collect, defineBlock, port, power, run, StreamSpec, toneSource } from '../../../index.js';

const sampleRate = 48_000;
const tone = (samples?) => toneSource({ sampleRate, frequency: 0, samples });

/** A live source that gives nothing until `open` is called, and then ends. */
function stalledSource() {
  const state = { opened: false, wake() {} };
  const create = (_workspace, { wake }) => {
    state.wake = wake;
    return { read: () => (state.opened ? undefined : 'waiting') };
  };
  const out = new StreamSpec({ type: 'complex', rate: sampleRate });
  const declaration = { type: 'stalled', summary: '', params: {}, inputs: {}, outputs: { out: port.complex } };
  const open = () => {
    state.opened = true;
    state.wake();
  };
  return { source: defineBlock({ ...declaration, plan: () => ({ outputs: { out }, create }) })(), open };
}

test('sources wait for a live one that they are joined to, directly or not, though meters want more', async () => {
  const { source, open } = stalledSource();
  const [near, far] = [tone(5e6), tone(5e6)];
  const sinks = [add()(source, near), add()(near, far), near, far].map((signal) => signal.pipe(power()));
  let taken = 0;
  const finished = run(sinks, { chunk: 50_000, onProgress: ({ samples }) => (taken = samples) });
  await sleep(200);
  expect(taken).toBeLessThan(1e6);
  open();
  expect((await finished).status).toBe('complete');
  expect(taken).toBe(10e6);
});

test('a source that is joined to nothing does not wait for a live one', async () => {
  const { source, open } = stalledSource();
  const onProgress = ({ samples }) => samples === 1e6 && setTimeout(open);
  const { status } = await run([source.pipe(power()), tone(1e6).pipe(power())], { onProgress });
  expect(status).toBe('complete');
});

test('hundreds of sources add up, and end with the shortest', async () => {
  const sources = Array.from({ length: 300 }, (_, i) => tone(i === 123 ? 250 : 1000));
  const sum = await collect(add()(...sources), { chunk: 64 });
  expect([...sum.channel(0)]).toEqual(Array(250).fill([300, 0]).flat());
});
