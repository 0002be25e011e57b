// The exported studio in Chromium, driven through its page.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, delimiter, extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND } from '../contenders/phasebank.js';
import { median, run } from '../processes.js';

const RATE = 12.288e6;
/** Its cost does not depend on the signal, and a tone takes little of the worker's time to make. */
const RECEIVER = `
variables: { level: 1 }
blocks:
  band: { type: tone_source, frequency: 20k, amplitude: $level, sample_rate: 12.288M }
  receive: { type: receivers/polyphase.yaml }
  drop: { type: null_sink }
connections: [band -> receive -> drop]
controls: { level: { min: 0, max: 1 } }
watch: { band: [auto], receive: [auto] }
`;
const LIGHT = `
blocks:
  band: { type: noise_source, sample_rate: 96k }
  bank: { type: channelizer, paths: 8, decimation: 8, taps: { design: kaiser, passband: 4k, stopband: 8k } }
  drop: { type: null_sink }
connections: [band -> bank -> drop]
watch: { band: [waterfall, sound], bank: [auto] }
`;
const TARGETS = {
  speed: 'the studio keeps the 50-channel receiver at 12.288 MS/s in a browser, with two edges watched',
  slider: 'a slider shows in the plot within 200 ms',
  memory: "the studio's memory is level: at most 10 % more at the end",
};
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.PHASEBANK_CHROMIUM ?? onPath.find(existsSync);

/** Gives `use` the page once the flowgraph is running. */
async function running(folder, text, use) {
  const site = join(folder, 'studio');
  run([...COMMAND, 'studio', '--export', site]);
  const server = createServer(({ url }, response) => {
    const name = basename(url) || 'index.html';
    response.setHeader('content-type', TYPES[extname(name)]).end(readFileSync(join(site, name)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(`http://127.0.0.1:${server.address().port}/#editor?${new URLSearchParams({ text })}`);
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.locator('.live-powers canvas').waitFor();
    await use(page, browser);
  } finally {
    await browser.close();
    server.close().closeAllConnections();
  }
}

/** Seconds of signal in a second, between two renewals of the status. It runs in the page. */
async function speedOver(seconds) {
  const status = document.querySelector('.run-status');
  const reading = () =>
    new Promise((resolve) => {
      const read = () => resolve([Number(status.dataset.time), performance.now() / 1000]);
      new MutationObserver((_, observer) => read(observer.disconnect())).observe(status, { attributes: true });
    });
  const first = await reading();
  await new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
  const last = await reading();
  return (last[0] - first[0]) / (last[1] - first[1]);
}

/** Milliseconds from a move of the slider to the frame after the power plot has moved 10 dB. It runs in the page. */
async function latencyOf(value) {
  const [slider, words] = ['.variable [type=range]', '.live-powers output'].map((each) => document.querySelector(each));
  const level = () => Number.parseFloat(words.value.split(': ')[1]);
  const [before, began] = [level(), performance.now()];
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, value);
  slider.dispatchEvent(new Event('input', { bubbles: true }));
  do await new Promise(requestAnimationFrame);
  while (Math.abs(level() - before) < 10 && performance.now() - began < 2000);
  return performance.now() - began;
}

export async function studio({ report, folder, rounds }) {
  report.section('The studio', 'The paper’s receiver on a tone in a Web Worker, with four live plots.');
  if (!executablePath) return report.skipped(TARGETS.speed, 'there is no chromium on the PATH');
  await running(folder, RECEIVER, async (page) => {
    await sleep(1000);
    const paced = await page.evaluate(speedOver, 6);
    const latencies = [];
    for (let i = 0; i < 2 * rounds; i++) {
      latencies.push(await page.evaluate(latencyOf, i % 2 ? 1 : 0.01));
      await sleep(200 + 7 * i);
    }
    await page.getByLabel('Pace').selectOption('full speed');
    const full = await page.evaluate(speedOver, 3);
    const [usual, worst] = [median(latencies), Math.max(...latencies)].map(Math.round);
    const rates = [paced, full].map((speed) => ((speed * RATE) / 1e6).toFixed(1));
    report.table([
      ['paced, MS/s', 'at full speed, MS/s', 'slider, median ms', 'slider, worst ms'],
      [...rates, usual, worst],
    ]);
    // The status is up to a frame old, which is a hundredth of the time measured.
    report.target(paced >= 0.99, TARGETS.speed, `${rates[0]} MS/s paced, ${rates[1]} MS/s at full speed`);
    report.target(worst <= 200, TARGETS.slider, `${worst} ms`);
  });
}

export async function studioMemory({ report, folder, minutes }) {
  report.section("The studio's memory", `Resident in Chromium's renderers over ${minutes} minutes of plots and sound.`);
  if (!executablePath) return report.skipped(TARGETS.memory, 'there is no chromium on the PATH');
  await running(folder, LIGHT, async (page, browser) => {
    const session = await browser.newBrowserCDPSession();
    const resident = async () => {
      const { processInfo } = await session.send('SystemInfo.getProcessInfo');
      const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
      const kilobytes = String(execFileSync('ps', ['-o', 'rss=', '-p', ids.join(',')])).match(/\d+/g);
      return kilobytes.reduce((sum, each) => sum + Number(each), 0) / 1000;
    };
    const fifths = [];
    while (fifths.length < 5) {
      const readings = [];
      while (readings.length < 12) readings.push(await sleep(1000 * minutes).then(resident));
      fifths.push(median(readings));
    }
    const status = await page.getByLabel('Run status').innerText();
    if (!/^(Running|Cannot keep up)/.test(status)) throw new Error(`The run did not last: ${status}`);
    report.table([
      ['fifth of the run', 1, 2, 3, 4, 5],
      ['median MB', ...fifths.map(Math.round)],
    ]);
    // The heaps find their size in the first fifth.
    report.target(fifths[4] <= 1.1 * fifths[1], TARGETS.memory, `${(fifths[4] / fifths[1]).toFixed(2)} times`);
  });
}
