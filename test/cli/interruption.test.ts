import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fileSink, run, toneSource } from '../../index.js';
import { folderWith, MAIN } from '../support/command.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const PIPE = ['--format', 'cf32', '--sample-rate', '12k'];
/** A carrier at −20 dB. */
const carrier = (samples) => Buffer.from(new Float32Array(2 * samples).map((_, i) => (i % 2 ? 0 : 0.1)).buffer);

function start(cwd, args) {
  const child = spawn(process.execPath, [MAIN, ...args], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { child, output: '', errors: '', exit: once(child, 'close').then(([code]) => code) };
  child.stdout.on('data', (text) => (seen.output += text));
  child.stderr.on('data', (text) => (seen.errors += text));
  return seen;
}

const metering = (source) => ({
  'meter.yaml': JSON.stringify({
    version: 1,
    blocks: { source, meter: { type: 'power' } },
    connections: ['source -> meter'],
  }),
});

test.each([
  ['run', ['meter.yaml'], /meter.*[−-]20\.0/],
  ['channelize', ['-', ...PIPE, '--spacing', '3k', '--survey'], /0 Hz +[−-](20\.[01]|19\.9)/],
])('Ctrl-C on a live %s prints what was measured', { timeout: 60_000 }, async (command, args, row) => {
  const cwd = folderWith(metering({ type: 'file_source', path: '-', format: 'cf32', sample_rate: 12_000 }));
  const seen = start(cwd, [command, ...args]);
  // Far more than a pipe holds, so the run is under way once it is written.
  await new Promise((written) => seen.child.stdin.write(carrier(4e6), written));
  seen.child.kill('SIGINT');
  expect(await seen.exit).toBe(130);
  expect(seen.output).toMatch(row);
});

test('a lost rtl_tcp connection fails the run, and leaves its results and report', { timeout: 60_000 }, async () => {
  const server = createServer((socket) => {
    socket.on('error', () => {}).write('RTL0'.padEnd(12, '\0'));
    socket.once('data', () => socket.end(Buffer.alloc(4e6, 200)));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const radio = { type: 'rtl_tcp', host: '127.0.0.1', center_frequency: 1e8, sample_rate: 1e6 };
  const cwd = folderWith(metering({ ...radio, port: server.address().port }));
  const seen = start(cwd, ['run', 'meter.yaml', '--report', 'report.html']);
  expect(await seen.exit).toBe(2);
  expect(seen.errors).toContain('the server closed the connection');
  expect(seen.output).toMatch(/meter.* dB/);
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain('Interrupted.');
});

test('a named pipe that nothing reads is warned of, and loses nothing', { timeout: 60_000 }, async () => {
  const path = join(folderWith(), 'pipe');
  execFileSync('mkfifo', [path]);
  const warnings = [];
  const sink = toneSource({ sampleRate: 1000, frequency: 0, samples: 100 }).pipe(fileSink({ path }));
  const finished = run(sink, { warn: (message) => warnings.push(message) });
  await until(() => expect(warnings).toEqual([expect.stringContaining(`nothing reads the named pipe ${path}`)]));
  expect(await readFile(path)).toHaveLength(800);
  expect((await finished).status).toBe('complete');
});
