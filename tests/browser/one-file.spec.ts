import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { dist } from "../../www/scripts/paths.js";
import { scratch } from "../support/files.ts";
import { App, expect, test } from "../support/fixture.ts";
import { tinyLog, tinyTotals } from "../support/tiny.ts";

test("logdrop.html does the report, filters, lessons and tables alone on a disk", async ({
  page,
}) => {
  const copy = join(scratch(), "logdrop.html");
  copyFileSync(join(dist, "logdrop.html"), copy);
  expect(statSync(copy).size).toBeLessThanOrEqual(5_000_000);
  const app = new App(page, pathToFileURL(copy).href);
  await app.goto();
  await expect(page.locator("body")).toHaveAttribute("data-threads", "1");
  expect(await app.open(tinyLog)).toBe("done");
  expect((await app.report()).total).toMatchObject(tinyTotals);

  expect(app.errors).toEqual([]);
  expect(app.requests.filter((url) => !/^(data|blob):/.test(url))).toEqual([app.url]);
});

test("logdrop.html also works when a host serves it", async ({ app }) => {
  await app.goto("logdrop.html");
  expect(await app.open(tinyLog)).toBe("done");
  expect((await app.report()).total).toMatchObject(tinyTotals);
});
