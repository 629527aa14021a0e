// The browser itself must stop a request to another origin, whatever code makes it.

import { cpSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { dist } from "../../www/scripts/paths.js";
import { serve } from "../../www/scripts/serve.js";
import { waitForState } from "../support/browser.ts";
import { scratch } from "../support/files.ts";
import { expect, test } from "../support/fixture.ts";

const tryFetch = (url: string) =>
  fetch(url).then(
    () => "sent",
    () => "blocked",
  );

/** Tries the address that it is given, and has a worker of its own try it too. */
const probe = `onmessage = async ({ data: { url, script, type, depth } }) => {
  const own = await (${tryFetch})(url);
  if (depth === 0) return postMessage([own]);
  const child = new Worker(script, { type });
  child.onmessage = ({ data }) => postMessage([own, ...data]);
  child.postMessage({ url, script, type, depth: depth - 1 });
};`;

function tryFromWorkers(page: Page, url: string, type: WorkerType) {
  return page.evaluate(
    ({ url, type }) => {
      const script = new URL("probe.js", location.href).href;
      const worker = new Worker(script, { type });
      worker.postMessage({ url, script, type, depth: 1 });
      return new Promise((answered) => worker.addEventListener("message", (e) => answered(e.data)));
    },
    { url, type },
  );
}

const folder = scratch();
let received = [];
let elsewhere = "";
// It allows everything, so that only our policy can be what blocks a request.
const secondServer = createServer((request, response) => {
  received.push(request.url);
  response.setHeader("Access-Control-Allow-Origin", "*");
  response.setHeader("Cross-Origin-Resource-Policy", "cross-origin").end();
});

test.beforeAll(async () => {
  cpSync(dist, folder, { recursive: true });
  writeFileSync(join(folder, "probe.js"), probe);
  writeFileSync(join(folder, "bare.html"), "<title>No policy</title>");
  await new Promise((listening) => secondServer.listen(0, "127.0.0.1", listening));
  elsewhere = `http://127.0.0.1:${secondServer.address().port}/`;
});
test.beforeEach(() => {
  received = [];
});
test.afterAll(() => secondServer.close());

test("without our policy, the probe does reach the second server", async ({ page }) => {
  const site = await serve(folder, { headers: false });
  await page.goto(`${site.url}bare.html`);
  expect(await tryFromWorkers(page, elsewhere, "module")).toEqual(["sent", "sent"]);
  expect(received).toHaveLength(2);
  await site.close();
});

const hosts = [
  { name: "a host with headers", headers: true, serviceWorkers: "block" },
  { name: "a host without headers", headers: false, serviceWorkers: "block" },
  { name: "the service worker", headers: false, serviceWorkers: "allow" },
];

for (const { name, headers, serviceWorkers } of hosts) {
  test.describe(`served by ${name}`, () => {
    test.use({ serviceWorkers });

    test("neither the page nor a worker can reach a second server", async ({ page }) => {
      const site = await serve(folder, { headers });
      await page.goto(site.url);
      if (serviceWorkers === "allow") await page.waitForFunction(() => crossOriginIsolated);
      await waitForState(page, "idle");
      expect(await page.evaluate(tryFetch, elsewhere)).toBe("blocked");
      // The first worker is the engine's. The pool's workers never come back to answer.
      expect(await page.workers()[0].evaluate(tryFetch, elsewhere)).toBe("blocked");
      for (const type of ["module", "classic"]) {
        expect(await tryFromWorkers(page, elsewhere, type)).toEqual(["blocked", "blocked"]);
      }
      expect(received).toEqual([]);
      await site.close();
    });
  });
}

test("nor can the one-file page or its worker", async ({ page }) => {
  await page.goto(`file://${join(folder, "logdrop.html")}`);
  await waitForState(page, "idle");
  expect(await page.evaluate(tryFetch, elsewhere)).toBe("blocked");
  expect(await page.workers()[0].evaluate(tryFetch, elsewhere)).toBe("blocked");
  expect(received).toEqual([]);
});
