// Runs a user's program in Chromium, bundled as their own build would bundle it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openPage } from '../ui/report/browser.js';
import { bundle, projectWith } from './project.js';

/** An empty page that has run the program, and what the program exports as its default. */
export async function runInPage(context, program) {
  const cwd = projectWith({ 'program.ts': program });
  const script = bundle("globalThis.result = import('./program.ts').then((module) => module.default);", cwd);
  const path = join(cwd, 'page.html');
  writeFileSync(path, '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>');
  const page = await openPage(context, path);
  await page.addScriptTag({ content: script, type: 'module' });
  await page.waitForFunction(() => 'result' in globalThis);
  return { page, result: await page.evaluate('globalThis.result') };
}
