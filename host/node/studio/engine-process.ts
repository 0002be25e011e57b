// Each connection has an engine in a process of its own, so one that hangs or crashes can be ended, and harms no other.
import { fork } from 'node:child_process';
import { join } from 'node:path';
import type { WebSocket } from 'ws';
import manifest from '../../../package.json' with { type: 'json' };
import { packageRoot } from '../package-root.js';

/** How long a run has to close its files. */
const GRACE_MILLISECONDS = 2000;
/** A WebSocket's code for a fault on the server's side. */
const INTERNAL_ERROR = 1011;

/** Starts the command with these words in `folder`, and passes messages both ways until either side ends. */
export function attachEngine(socket: WebSocket, folder: string, words: readonly string[]): void {
  const command = join(packageRoot(), manifest.bin.phasebank);
  const child = fork(command, words, { cwd: folder, stdio: ['ignore', 2, 2, 'ipc'], execArgv: [] });
  child.on('message', (text) => socket.send(String(text)));
  child.on('error', ({ message }) => socket.close(INTERNAL_ERROR, `the engine failed: ${message.slice(0, 60)}`));
  child.on('exit', (code, signal) => socket.close(INTERNAL_ERROR, `the engine ended with ${signal ?? `code ${code}`}`));
  socket.on('message', (data) => child.connected && child.send(String(data), () => {}));
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    if (child.connected) child.disconnect();
    const timer = setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS);
    if (child.exitCode === null && child.signalCode === null) child.once('exit', () => clearTimeout(timer));
    else clearTimeout(timer);
  });
}

/** The engine's side. It ends with the connection, once `close` has let its runs close their files. */
export function talkToStudio(
  open: (send: (text: string) => void) => Promise<{ receive(text: string): void; close(): void }>,
) {
  const engine = open((text) => process.connected && process.send?.(text, undefined, {}, () => {}));
  process.on('message', async (text) => (await engine).receive(String(text)));
  // A terminal sends it to the server too, and that decides what stops.
  process.on('SIGINT', () => {});
  return new Promise<void>((done, fail) => {
    engine.catch(fail);
    process.on('disconnect', () => engine.then(({ close }) => done(close())));
  });
}
