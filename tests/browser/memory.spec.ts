import { syntheticLog } from "../support/files.ts";
import { expect, test } from "../support/fixture.ts";
import { card, figure, logLine } from "../support/page.ts";

const LINES = 600_000;

test("at the memory budget the report stays usable, and a filter lets the whole log in", async ({
  app,
  page,
}) => {
  const log = await syntheticLog("new", LINES);
  await app.goto("?budget=40");
  expect(await app.open(log)).toBe("done");
  await expect(page.getByText("Reading stopped at the memory budget")).toBeVisible();
  await expect(page.getByText("Partial", { exact: true })).toBeVisible();
  await expect(page.getByText(/^Memory: .+ of /)).toBeVisible();
  await expect(
    page.getByRole("button", { name: "Load again without query strings" }),
  ).toBeVisible();
  const stopped = await app.report();
  expect(stopped.files[0].complete).toBe(false);
  expect(stopped.total.requests).toBeGreaterThan(0);
  expect(stopped.total.lines).toBeLessThan(LINES);

  await page.getByRole("button", { name: "Use the program" }).click();
  await expect(page.getByText("logdrop report new.log.gz")).toBeVisible();
  await page.keyboard.press("Escape");

  const forbidden = stopped.panels.statuses.find(
    ({ key }: { key: string }) => key === "403",
  ).requests;
  await card(page, "Status codes")
    .getByRole("button", { name: "403 Forbidden", exact: true })
    .click();
  await expect(figure(page, "Requests")).toHaveText(String(forbidden));
  await page.getByRole("button", { name: "Load again with a filter" }).click();
  await page.getByRole("button", { name: "Load again", exact: true }).click();
  await expect(page.getByText("Only the requests that match status:403 were kept.")).toBeVisible();
  const whole = await app.report();
  expect(whole.files[0]).toMatchObject({ complete: true, lines: LINES });
  expect(whole.total.requests).toBeGreaterThan(forbidden);
});

test("after a worker crashes, the page explains and reads the files again", async ({
  app,
  page,
}) => {
  await app.goto();
  await app.open({ name: "a.log", content: logLine().repeat(7) });
  await page.workers()[0].evaluate(() => {
    setTimeout(() => {
      throw new WebAssembly.RuntimeError("unreachable");
    });
  });
  await expect(page.getByText("The engine stopped and was started again")).toBeVisible();
  await app.waitFor("failed");
  await page.getByRole("button", { name: "Read the files again" }).click();
  await app.waitFor("done");
  await expect(figure(page, "Requests")).toHaveText("7");
  expect(app.errors.splice(0).filter((error) => !error.includes("unreachable"))).toEqual([]);
});

for (const [fault, answer] of [
  ["cannot be fetched", (route) => route.abort()],
  ["never answers", (route) => route.fulfill({ contentType: "text/javascript", body: "" })],
] as const) {
  test(`the page works unthreaded if the pool's script ${fault}`, async ({ app, page }) => {
    await page.context().route("**/thread-*.js", answer);
    await app.goto();
    await expect(page.locator("body")).toHaveAttribute("data-threads", "1");
    expect(await app.open({ name: "a.log", content: logLine().repeat(7) })).toBe("done");
    await expect(figure(page, "Requests")).toHaveText("7");
  });
}
