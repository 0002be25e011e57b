import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { defineBlock, gain, noiseSource, port, run } from '../../../index.js';

test('while a block is blocked, no sample reaches it, and each wake lets one chunk through', async () => {
  const sink = { blocked: false, chunks: 0 };
  sink.process = () => {
    sink.blocked = true;
    sink.chunks++;
  };
  const create = (_workspace, { wake }) => Object.assign(sink, { wake });
  const gate = defineBlock({
    type: 'gate',
    summary: 'Takes one chunk each time it is opened.',
    params: {},
    inputs: { in: port.complex },
    outputs: {},
    plan: () => ({ outputs: {}, create }),
  });
  const finished = run(noiseSource({ sampleRate: 1, samples: 50 }).pipe(gain(), gate()), { chunk: 10 });

  for (let chunks = 1; chunks <= 5; chunks++) {
    await expect.poll(() => sink.blocked, { interval: 1, timeout: 60_000 }).toBe(true);
    await turn();
    expect(sink.chunks).toBe(chunks);
    sink.blocked = false;
    sink.wake();
  }
  expect((await finished).status).toBe('complete');
});
