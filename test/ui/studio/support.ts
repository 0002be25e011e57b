// The studio as a user starts it, on either engine, in real Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';
import { folderWith, MAIN, phasebank } from '../../support/command.js';
import { newPage } from '../report/browser.js';

export const ENGINES = ['node', 'worker'];

/** `phasebank studio` in a new folder with these files. It is stopped when the test ends. */
export async function served(files = {}, words = []) {
  const folder = folderWith(files);
  const child = spawn(process.execPath, [MAIN, 'studio', '--no-open', '--port', '0', ...words], { cwd: folder });
  const exited = once(child, 'exit');
  onTestFinished(() => child.kill('SIGINT') && exited);
  const [address] = await once(createInterface(child.stdout), 'line');
  return { folder, address, child };
}

/** The exported site, behind a plain web server. */
export async function exported() {
  const folder = folderWith();
  expect(phasebank(['studio', '--export', folder]).status).toBe(0);
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  const server = createServer(({ url }, response) => {
    const name = url === '/' ? 'index.html' : url;
    response.setHeader('content-type', types[extname(name)]).end(readFileSync(join(folder, name)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { address: `http://127.0.0.1:${server.address().port}/` };
}

/** The test fails if the page logs anything, throws, or asks any other origin. `files` are for the Node engine's folder. */
export async function openStudio(context, engine, { files, words, fragment = '', colorScheme = 'light' } = {}) {
  const studio = engine === 'node' ? await served(files, words) : await exported();
  const { origin } = new URL(studio.address);
  const isOurs = (url) => url.startsWith(`${origin}/`) || /^(blob|data):/.test(url);
  const page = await newPage(context, isOurs, { viewport: { width: 1366, height: 768 }, colorScheme });
  await page.goto(studio.address + fragment);
  return { ...studio, page };
}

/** Drops files of text on the page. */
export async function dropFiles(page, files) {
  const dataTransfer = await page.evaluateHandle((given) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(given)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.locator('main').dispatchEvent('drop', { dataTransfer });
}
