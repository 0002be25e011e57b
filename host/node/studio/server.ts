// Serves the studio to the one person who started it. Other pages in their browser can reach the loopback address too,
// so every request must have the secret, our own host name, and no other origin.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { PhasebankError } from '../../../core/errors.js';
import { builtIn } from '../built-in.js';
import { packageRoot } from '../package-root.js';
import { codeOf } from '../system-errors.js';
import { attachEngine } from './engine-process.js';

const LOOPBACK = '127.0.0.1';
const MOST_MESSAGE_BYTES = 64 << 20;
const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff', 'x-frame-options': 'DENY' };

export const studioAssets = (): string => join(packageRoot(), 'dist/studio');

export interface StudioServer {
  /** With the secret in it. */
  readonly address: string;
  close(): void;
}

function assetsWith(secret: string): Map<string, { type: string; body: string }> {
  const read = (name: string) => readFileSync(join(studioAssets(), name), 'utf8');
  const page = read('index.html')
    .replace('data-engine="worker"', 'data-engine="server"')
    .replace(/"(studio\.\w+)"/g, `"$1?token=${secret}"`);
  return new Map([
    ['/', { type: 'text/html', body: page }],
    ['/studio.js', { type: 'text/javascript', body: read('studio.js') }],
    ['/studio.css', { type: 'text/css', body: read('studio.css') }],
  ]);
}

/** The path that is asked for, if the request is the user's own. */
function pathOf({ headers: { host, origin }, url = '', socket }: IncomingMessage, secret: string): string | undefined {
  const isOurs = [LOOPBACK, 'localhost'].some((name) => host === `${name}:${socket.localPort}`);
  if (!isOurs || (origin !== undefined && origin !== `http://${host}`)) return undefined;
  const [path, query] = url.split('?');
  const given = Buffer.from(new URLSearchParams(query).get('token') ?? '');
  return given.length === secret.length && timingSafeEqual(given, Buffer.from(secret)) ? path : undefined;
}

/** `engine` is the words of the command that answers one connection. */
export async function serveStudio(folder: string, port: number, engine: readonly string[]): Promise<StudioServer> {
  const secret = randomBytes(16).toString('hex');
  const assets = assetsWith(secret);
  const { WebSocketServer } = builtIn<typeof import('ws')>('ws');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_MESSAGE_BYTES });
  const server = builtIn<typeof import('node:http')>('node:http').createServer((request, response) => {
    const path = pathOf(request, secret);
    const asset = path === undefined ? undefined : assets.get(path);
    const { type = 'text/plain', body = 'Open the whole address that "phasebank studio" printed.\n' } = asset ?? {};
    response.writeHead(asset ? 200 : path ? 404 : 403, { ...HEADERS, 'content-type': `${type}; charset=utf-8` });
    response.end(body);
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (pathOf(request, secret) !== '/engine') stream.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, stream, head, (socket) => attachEngine(socket, folder, engine));
  });

  await new Promise<void>((listening, fail) => server.once('error', fail).listen(port, LOOPBACK, listening)).catch(
    (cause) => {
      const reason = codeOf(cause) === 'EADDRINUSE' ? 'another program has it' : cause.message;
      throw new PhasebankError(`cannot listen on port ${port}: ${reason}`, {
        hint: '--port 0 takes any free one.',
        cause,
      });
    },
  );
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${secret}`,
    close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
    },
  };
}
