import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { collect, fileSink, fileSource, fromSamples, run } from '../../index.js';
import { ramp, scratchFolder } from '../formats/scratch.js';
import { openPage } from '../ui/report/browser.js';

const { at, write } = scratchFolder();

const WORKER = `
  import { fileSink, fileSource, memoryHost, run } from '../../browser.js';
  onmessage = async ({ data: file }) => {
    try {
      const host = memoryHost({ [file.name]: file });
      await run(fileSource({ path: file.name }).pipe(fileSink({ path: 'y.cf32' })), { host });
      postMessage([...new Float32Array(host.readBytes('y.cf32').buffer)]);
    } catch (error) {
      postMessage(error.message);
    }
  };`;

test('a Web Worker in Chromium reads the files that a user picks, as Node does', async (context) => {
  const page = await openPage(context, write('page.html', '<input type="file" multiple>'));
  const paths = ['x.wav', 'x.sigmf', 'x_48k.cu8'].map(at);
  const signal = fromSamples(ramp(2000), { sampleRate: 48_000 });
  await run(paths.map((path) => signal.pipe(fileSink({ path }))));
  await page.setInputFiles('input', paths);

  const stdin = { contents: WORKER, resolveDir: new URL('.', import.meta.url).pathname };
  const [{ text }] = buildSync({ stdin, bundle: true, write: false, logLevel: 'error' }).outputFiles;
  // The worker's script is a request too, but not one that leaves the page.
  page.removeAllListeners('request');
  const inWorker = await page.evaluate(async (script) => {
    const worker = new Worker(URL.createObjectURL(new Blob([script])));
    const answers = [];
    for (const file of document.querySelector('input').files) {
      worker.postMessage(file);
      answers.push(await new Promise((resolve) => worker.addEventListener('message', ({ data }) => resolve(data))));
    }
    return answers;
  }, text);

  for (const [i, path] of paths.entries()) expect(inWorker[i]).toEqual([...(await collect(fileSource({ path }))).data]);
});
