import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { htmlReport } from '../../src/report/html.js';
import { junitReport } from '../../src/report/junit.js';
import { scratch } from '../support/cli.js';
import { HOSTILE, MIXED, PLOTS } from '../support/reports.js';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) =>
      ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
    )
    .find(existsSync);

test('the HTML report works in Chromium: offline, in light and dark, and on a phone', async ({
  skip,
}) => {
  if (!executablePath) {
    console.warn('Skipped the browser test: Chromium is not on PATH, and CHROMIUM is not set.');
    skip('Chromium is not installed');
  }
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await (await browser.newContext({ offline: true })).newPage();
  const events = [];
  for (const name of ['request', 'pageerror', 'console', 'dialog'])
    page.on(name, () => events.push(name));
  const passes = Array.from({ length: 9 }, (_, i) => ({
    ...MIXED.results[0],
    id: `b.${i}`,
    plots: [{ ...PLOTS[0] }],
  }));
  const folder = scratch({
    'report.html': htmlReport({ ...MIXED, results: [...passes, ...MIXED.results] }),
  });
  await page.goto(pathToFileURL(join(folder, 'report.html')).href);

  expect(await page.locator('article .badge').allTextContents()).toEqual(['fail', 'inconclusive']);
  expect(await page.locator('article.fail dd').nth(1).textContent()).toContain(
    HOSTILE.slice(0, 50),
  );
  expect(await page.locator('img, script, a').count()).toBe(0);

  const look = () =>
    page.evaluate(() => ({
      page: getComputedStyle(document.body).backgroundColor,
      ink: getComputedStyle(document.querySelector('svg text')).fill,
      bars: getComputedStyle(document.querySelector('svg rect')).fill,
    }));
  const light = await look();
  await page.emulateMedia({ colorScheme: 'dark' });
  const dark = await look();
  const brightness = (colour) =>
    colour.match(/\d+/g).reduce((total, part) => total + Number(part), 0) / 3;
  expect(brightness(light.page) - brightness(light.ink)).toBeGreaterThan(150);
  expect(brightness(dark.ink) - brightness(dark.page)).toBeGreaterThan(150);
  expect(dark.bars).not.toBe(light.bars);

  // The last group of each plot holds its data.
  const drawn = await page
    .locator('article.fail svg')
    .evaluateAll((plots) =>
      plots
        .map((svg) => svg.lastElementChild.getBBox())
        .map(({ width, height }) => width > 100 && height > 50),
    );
  expect(drawn).toEqual(PLOTS.map(() => true));

  const folded = page.locator('details.result svg').first();
  expect(await folded.isVisible()).toBe(false);
  await page.locator('details.family > summary').first().click();
  await page.locator('details.result > summary').first().click();
  expect(await folded.isVisible()).toBe(true);

  await page.setViewportSize({ width: 380, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);
  expect(events).toEqual(['request']);

  // The browser's XML parser is a strict one.
  const errors = (xml) =>
    new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('parsererror').length;
  expect(await page.evaluate(errors, junitReport(MIXED))).toBe(0);
});
