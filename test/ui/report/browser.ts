// One Chromium for the tests of reports, and pages that record whatever goes wrong in them.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)));
const executablePath = process.env.PHASEBANK_CHROMIUM ?? onPath.find(existsSync);

let browser: Browser | undefined;
afterAll(() => browser?.close());

/** The test fails if the page logs anything, throws, or asks for an address that is not ours. */
export async function newPage({ skip }, isOurs, options) {
  skip(!executablePath, 'put chromium on PATH, or set PHASEBANK_CHROMIUM');
  browser ??= await chromium.launch({ executablePath, args: FLAGS });
  const page = await browser.newPage(options);
  const faults = [];
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => isOurs(request.url()) || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  return page;
}

/** Opens a report, which may ask for nothing but itself. */
export async function openPage(context, path) {
  const url = pathToFileURL(path).href;
  const page = await newPage(context, (asked) => asked === url, {
    viewport: { width: 1280, height: 900 },
    offline: true,
  });
  await page.goto(url);
  return page;
}

/** The first card with this title. */
export const card = (page, title) => page.locator(`figure:has(> h3:text-is("${title}"))`).first();

/** What a plot shows with the cursor at this share of its width. */
export async function readout(figure, across) {
  const area = figure.locator('.u-over');
  const { width, height } = await area.boundingBox();
  await area.hover({ position: { x: across * width, y: height / 2 } });
  return (await figure.locator('.tip').innerText()).replaceAll('−', '-');
}

/** For each plot, how many of its pixels have a colour, which its axes and grid do not. */
export function colouredPixels(page) {
  return page.$$eval('.uplot canvas', (canvases) =>
    canvases.map((canvas) => {
      // Chromium warns of a canvas that is read twice.
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let i = 0; i < data.length; i += 4) if (data[i + 3] > 64 && Math.abs(data[i] - data[i + 2]) > 60) count++;
      return count;
    }),
  );
}
