import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { createServer } from 'node:net';
import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { collect, fileSink, fromSamples, nullSink, rtlTcp, run, throttle } from '../../index.js';
import { chunk, codes, fmt, readAll, riff, valuesOfCodes } from '../formats/builders.js';
import { bytesOf, ramp, scratchFolder } from '../formats/scratch.js';
import { MAIN, phasebank } from '../support/command.js';

const { at, list, read, write } = scratchFolder();
const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Arguments that copy `input` to each of `paths`. */
function copying(input, paths, format = 'cs16') {
  const blocks = Object.fromEntries(paths.map((path, i) => [`s${i}`, { type: 'file_sink', path }]));
  const flowgraph = {
    version: 1,
    inputs: ['in'],
    blocks,
    connections: Object.keys(blocks).map((name) => `in -> ${name}`),
  };
  return [
    'run',
    write('copy.yaml', JSON.stringify(flowgraph)),
    '--input',
    input,
    '--format',
    format,
    '--sample-rate',
    '48k',
  ];
}

function start(args) {
  const child = spawn(process.execPath, [MAIN, ...args]);
  onTestFinished(() => child.kill('SIGKILL'));
  const seen = { child, errors: '', exit: once(child, 'exit').then(([code]) => code) };
  child.stderr.on('data', (text) => (seen.errors += text));
  child.stdin.on('error', () => {});
  return seen;
}

const sizeOf = (name) => statSync(at(name)).size;

describe('pipes', { timeout: 60_000 }, () => {
  test('standard output carries the samples and nothing else', () => {
    const { status, stdout, stderr } = phasebank([...copying('-', ['-']), '--json'], {
      input: codes(30_000),
      encoding: 'buffer',
    });
    expect([status, stdout.equals(bytesOf(valuesOfCodes(30_000)))]).toEqual([0, true]);
    expect(JSON.parse(stderr).outputs).toMatchObject([{ path: '-', samples: 15_000 }]);
  });

  test('WAV is read from standard input, to the end of its data', () => {
    const input = riff([fmt(), chunk('LIST', 'odd'), chunk('data', codes(200)), chunk('LIST', 'after')]);
    expect(phasebank(copying('-', ['y.cf32'], 'wav'), { input }).status).toBe(0);
    expect(read('y.cf32')).toEqual(bytesOf(valuesOfCodes(200)));
  });

  test('a small read is passed on at once, and Ctrl-C is heard while the pipe is idle', async () => {
    const { child, exit } = start(copying('-', ['-', 'y.cf32']));
    child.stdin.write(codes(7));
    expect((await once(child.stdout, 'data'))[0]).toEqual(bytesOf(valuesOfCodes(6)));
    await until(() => expect(sizeOf('y.cf32')).toBe(24));
    child.kill('SIGINT');
    expect([await exit, read('y.cf32')]).toEqual([130, bytesOf(valuesOfCodes(6))]);
  });

  test.each(['y.sigmf-data', 'y.wav', 'y.sigmf'])('%s can be read while it grows, and after a kill', async (name) => {
    const { child, exit } = start(copying('-', [name]));
    child.stdin.write(codes(200));
    await until(async () => expect((await readAll(at(name))).data).toEqual(valuesOfCodes(200)));
    child.kill('SIGKILL');
    await exit;
    expect(await readAll(at(name))).toMatchObject({ length: 100, rate: 48_000 });
    expect(list().filter((each) => each.endsWith('.tmp'))).toEqual([]);
  });

  test('a Ctrl-C that a wrapper repeats still closes the files', async () => {
    const seen = start(copying('/dev/zero', ['-', 'y.wav']));
    await until(() => expect(sizeOf('y.wav')).toBeGreaterThan(1000));
    const repeating = setInterval(() => seen.child.kill('SIGINT'), 0);
    await seen.exit.finally(() => clearInterval(repeating));
    await until(() => expect(seen.errors).toContain('Interrupted. Written and closed'));
    expect((await readAll(at('y.wav'))).warnings).toEqual([]);
  });

  test("what a user's module logs stays out of the samples", () => {
    const module = write(
      'mine.mjs',
      `import { defineBlock, port } from 'phasebank';
      console.log('hello');
      export const mine = defineBlock({ type: 'mine', summary: 'Mine.', params: {}, inputs: { in: port.complex },
        outputs: {}, plan: () => ({ outputs: {}, create: () => ({ process() {} }) }) });`,
    );
    const { stdout, stderr } = phasebank([...copying('-', ['-']), '--blocks', module], {
      input: codes(2),
      encoding: 'buffer',
    });
    expect([stdout, String(stderr).split('\n')[0]]).toEqual([bytesOf(valuesOfCodes(2)), 'hello']);
  });

  test('a reader that stalls stops the source, but not Ctrl-C', async () => {
    const { child, exit } = start(copying('/dev/zero', ['-', 'y.wav']));
    await until(() => expect(sizeOf('y.wav')).toBeGreaterThan(1000));
    await sleep(300);
    child.kill('SIGINT');
    expect(await exit).toBe(130);
    const x = await readAll(at('y.wav'));
    expect([x.length < 500_000, x.warnings]).toEqual([true, []]);
  });

  test('a closed pipe ends the run, and leaves the other files valid', async () => {
    const seen = start(copying('/dev/zero', ['-', 'y.wav']));
    await once(seen.child.stdout, 'data');
    seen.child.stdout.destroy();
    expect(await seen.exit).toBe(2);
    await until(() => expect(seen.errors).toContain('has closed it'));
    expect((await readAll(at('y.wav'))).warnings).toEqual([]);
  });

  test('named pipes that nobody has opened do not keep a run from stopping', async () => {
    execFileSync('mkfifo', [at('in'), at('out')]);
    const { child, exit } = start(copying(at('in'), ['out', 'y.cf32']));
    await until(() => expect(sizeOf('y.cf32')).toBe(0));
    child.kill('SIGINT');
    expect(await exit).toBe(130);
  });
});

describe('rtl_tcp', () => {
  const GREETING = Buffer.from('RTL0\0\0\0\x05\0\0\0\x1d', 'latin1');
  const BYTES = Buffer.from(Array.from({ length: 600_000 }, (_, i) => i % 251));

  async function mock(serve) {
    const server = createServer((socket) => serve(socket.on('error', () => {}))).listen(0, '127.0.0.1');
    onTestFinished(() => server.close());
    await once(server, 'listening');
    return { host: '127.0.0.1', port: server.address().port, centerFrequency: '868.3M', sampleRate: '1024k' };
  }

  test('sets rate, frequency and gain, and gives the samples', async () => {
    let commands = Buffer.alloc(0);
    const radio = await mock((socket) => {
      socket.write(GREETING);
      socket.on('data', (bytes) => {
        commands = Buffer.concat([commands, bytes]);
        if (commands.length === 25) socket.write(BYTES);
      });
    });
    const x = await collect(rtlTcp({ ...radio, gain: 49.6, ppm: -3, samples: 1000 }));
    const sent = [0, 5, 10, 15, 20].map((i) => [commands[i], commands.readInt32BE(i + 1)]);
    expect(sent).toEqual([
      [2, 1_024_000],
      [5, -3],
      [1, 868_300_000],
      [3, 1],
      [4, 496],
    ]);
    expect([x.length, x.spec.frequency.toNumber()]).toEqual([1000, 868.3e6]);
    expect(x.data[200]).toBeCloseTo((200 - 127.5) / 127.5, 6);
  });

  test('what a server sent before its tuning took effect is dropped', async () => {
    const radio = await mock((socket) => {
      let level = 0;
      socket.write(GREETING);
      socket.write(Buffer.alloc(10_001, level));
      const timer = setInterval(() => socket.write(Buffer.alloc(1001, level)), 2);
      socket.once('data', () => setTimeout(() => (level = 255), 20)).on('close', () => clearInterval(timer));
    });
    const x = await collect(rtlTcp({ ...radio, samples: 5000, settle: '1 s' }));
    expect(new Set(x.data)).toEqual(new Set([1]));
  });

  test.each([
    [1, Buffer.of(255, 0, 255, 0), [1, -1, 1, -1]],
    [2, Buffer.from(Int16Array.of(16_384, -8192, 0, 4096).buffer), [0.5, -0.25, 0, 0.125]],
  ])("rsp_tcp's capabilities are no samples, and name format %i", async (format, samples, values) => {
    const capabilities = Buffer.alloc(45);
    capabilities.write('RSP0');
    capabilities.writeUInt32BE(format, 20);
    const radio = await mock((socket) => {
      socket.write(Buffer.concat([GREETING, capabilities]));
      socket.once('data', () => socket.write(samples));
    });
    expect([...(await collect(rtlTcp({ ...radio, samples: 2 }))).data]).toEqual(
      values.map((v) => expect.closeTo(v, 6)),
    );
  });

  test('a dropped connection fails the run, and the file holds all that came', async () => {
    const radio = await mock((socket) => socket.resume().end(Buffer.concat([GREETING, BYTES, Buffer.of(1)])));
    await expect(run(rtlTcp({ ...radio, settle: 0 }).pipe(fileSink({ path: at('y.cu8') })))).rejects.toThrow(
      'after 300,000 samples',
    );
    expect(read('y.cu8').equals(BYTES)).toBe(true);
  });

  test.each([
    ['HTTP/1.1 400', 'not an rtl_tcp server'],
    ['RTL0\0', 'closed the connection'],
  ])('a server that says %j is refused', async (words, cause) => {
    const radio = await mock((socket) => socket.end(words));
    await expect(run(rtlTcp(radio).pipe(nullSink()))).rejects.toThrow(cause);
  });

  test('whatever a server sends, in whatever pieces, gives its samples or a plain error', async () => {
    const edits = fc.array(fc.tuple(fc.nat(19), fc.nat(255)), { maxLength: 3 });
    const property = fc.asyncProperty(
      edits,
      fc.nat(60),
      fc.integer({ min: 1, max: 13 }),
      async (changes, length, piece) => {
        const whole = Buffer.concat([GREETING, BYTES.subarray(0, 48)]);
        for (const [position, byte] of changes) whole[position] = byte;
        const sent = whole.subarray(0, length);
        const radio = await mock(async (socket) => {
          socket.setNoDelay().resume();
          for (let from = 0; from < length; from += piece) {
            socket.write(sent.subarray(from, from + piece));
            await setImmediate();
          }
          socket.end();
        });
        const result = await collect(rtlTcp({ ...radio, settle: 0, samples: 8 })).catch((error) => error);
        if (length < 28 || sent.toString('latin1', 0, 4) !== 'RTL0') {
          expect(result.message).toMatch(/cannot read from .*(not an rtl_tcp server|closed the connection)/);
        } else {
          expect(Array.from(result.data, (value) => Math.round(127.5 * value + 127.5))).toEqual([
            ...sent.subarray(12, 28),
          ]);
        }
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 80 });
  });

  test.each([undefined, '', '127.0.0.1:1234'])('the host %j is refused in planning', (host) => {
    const blocks = {
      radio: { type: 'rtl_tcp', host, center_frequency: '100M', sample_rate: '1M' },
      end: { type: 'null_sink' },
    };
    const { status, stderr } = phasebank([
      'check',
      write('x.yaml', JSON.stringify({ version: 1, blocks, connections: ['radio -> end'] })),
    ]);
    expect([status, /host/.test(stderr.split('\n')[0])]).toEqual([2, true]);
  });
});

test('throttle passes samples as the clock allows', async () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  let passed = 0;
  const sink = fromSamples(ramp(2000), { sampleRate: 500 }).pipe(
    throttle({ speed: 2 }),
    fileSink({ path: at('y.cf32') }),
  );
  const running = run(sink, { chunk: 10, onProgress: ({ samples }) => (passed = samples) });
  await vi.advanceTimersByTimeAsync(505);
  expect(passed).toBe(510);
  await vi.advanceTimersByTimeAsync(500);
  await running;
  expect(read('y.cf32')).toEqual(bytesOf(ramp(2000)));
});
