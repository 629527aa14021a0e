// Hostile log text outside the page. The page itself meets the same log in privacy.spec.ts.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratch } from "../support/files.ts";
import { expect, test } from "../support/fixture.ts";
import { hostileLog, hostileTable, INJECTED, MARK, MARKUP } from "../support/hostile.ts";
import { logdrop, program } from "../support/program.ts";

const folder = scratch();
const [log, table] = [hostileLog, hostileTable].map(({ name, content }) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
});

test("no command lets a log's control characters reach the terminal", () => {
  const summary = join(folder, "summary");
  logdrop(["summarize", log, "-o", summary]);
  const commands = [
    ["report", log, "--top", "0"],
    ["report", log, "--json"],
    ["merge", summary],
    ["lesson", "word-count", table],
    ["run", "take 10", table],
    ["table", table],
    ["stream", "-", "--count", "url,agent"],
  ];
  for (const args of commands) {
    const { stdout, stderr, status } = spawnSync(program, args, { input: hostileLog.content });
    const printed = `${stdout}${stderr}`;
    expect.soft(status, `${args[0]}: ${stderr}`).toBe(0);
    expect.soft(printed, args[0]).toContain(MARK);
    expect.soft(printed.match(/(?![\n\t])\p{Cc}/u), args.join(" ")).toBeNull();
  }
});

test("a saved report draws log text as text, and asks for nothing", async ({ page }) => {
  const path = join(folder, "report.html");
  logdrop(["report", log, "--html", path]);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  await expect(page.locator("body")).toContainText(MARKUP);
  await expect(page.locator(`${INJECTED}, script, [href*="${MARK}"]`)).toHaveCount(0);
  expect(requests).toEqual([pathToFileURL(path).href]);
});
