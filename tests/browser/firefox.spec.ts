// Playwright drives only its own build of Firefox, so Puppeteer drives the system's.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type KeyInput, launch, type Page } from "puppeteer-core";
import { dist } from "../../www/scripts/paths.js";
import { serve } from "../../www/scripts/serve.js";
import { firefoxPath } from "../../www/scripts/setup.js";
import { syntheticLog } from "../support/files.ts";
import { expect, test } from "../support/fixture.ts";
import { countByPattern } from "../support/page.ts";
import { logdrop } from "../support/program.ts";

let browser: Browser;
let log: string;
let expected: unknown;

test.beforeAll(async () => {
  browser = await launch({ browser: "firefox", executablePath: firefoxPath() });
  log = await syntheticLog("nasa", 50_000);
  expected = JSON.parse(logdrop(["report", log, "--json"])).total;
});
test.afterAll(() => browser.close());

/** Asks again and again, since the page may reload in between. */
async function waitForState(page: Page, state: string) {
  const read = () => page.evaluate(() => document.body.dataset.state).catch(() => "reloading");
  await expect.poll(read, { timeout: 40_000 }).toBe(state);
}

async function pressWithControl({ keyboard }: Page, key: KeyInput) {
  await keyboard.down("Control");
  await keyboard.press(key);
  await keyboard.up("Control");
}

async function countInSql(page: Page): Promise<string> {
  await page.evaluate(() => location.assign("#sql"));
  await (await page.waitForSelector(">>> .cm-content")).focus();
  await pressWithControl(page, "a");
  await page.keyboard.type("SELECT count(*) FROM log ");
  await pressWithControl(page, "Enter");
  const cell = await page.waitForSelector('table[aria-label="Result"] tbody tr > *');
  return cell.evaluate((cell) => cell.textContent);
}

/** Opens a log, sees its chart, saves its report and queries it. Returns the number of threads. */
async function doMainJob(url: string): Promise<number> {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  // `goto` fails when the page reloads before it has loaded, but a script may not open a file.
  if (url.startsWith("file:")) await page.goto(url);
  else await page.evaluate((url) => location.assign(url), url);
  await waitForState(page, "idle");
  await (await page.$('input[type="file"][multiple]')).uploadFile(log);
  await waitForState(page, "done");
  expect(await page.$("canvas")).not.toBeNull();
  const saved = await page.evaluate(
    () =>
      new Promise<string>((resolve) => {
        HTMLAnchorElement.prototype.click = function () {
          resolve(fetch(this.href).then((response) => response.text()));
        };
        const buttons = [...document.querySelectorAll("button")];
        buttons.find((button) => button.textContent.includes("Download JSON")).click();
      }),
  );
  expect(JSON.parse(saved).total).toEqual(expected);
  expect(await page.evaluate(countByPattern)).toBe(JSON.parse(saved).total.requests);
  if (!url.startsWith("file:"))
    expect(await countInSql(page)).toBe(String(JSON.parse(saved).total.requests));
  expect(errors).toEqual([]);
  const threads = await page.evaluate(() => Number(document.body.dataset.threads));
  await page.close();
  return threads;
}

for (const headers of [true, false]) {
  test(`Firefox has threads on a host ${headers ? "with" : "without"} headers`, async () => {
    const site = await serve(dist, { headers });
    expect(await doMainJob(site.url)).toBeGreaterThan(1);
    await site.close();
  });
}

test("Firefox runs the one-file page", async () => {
  expect(await doMainJob(pathToFileURL(join(dist, "logdrop.html")).href)).toBe(1);
});
