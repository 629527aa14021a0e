// Finding the parts of the report on the page.

import type { Page } from "@playwright/test";

export const card = (page: Page, name: string) => page.getByRole("region", { name, exact: true });

/** A headline figure's value. */
export const figure = (page: Page, label: string) =>
  page
    .locator(".figures > div", { has: page.getByText(label, { exact: true }) })
    .locator(".figure")
    .first();

export const filterBox = (page: Page) => page.getByRole("combobox", { name: "Filter" });

export async function visit(page: Page, section: string): Promise<void> {
  await page.getByRole("navigation").getByRole("link", { name: section, exact: true }).click();
  await page.getByRole("heading", { level: 1, name: section }).waitFor();
}

/** A line of the Common Log Format, with parts that a test can choose. */
export function logLine({
  host = "192.0.2.1",
  time = "01/Jul/1995:10:00:00 -0400",
  url = "/",
  status = 200,
  bytes = 100,
  tail = "",
} = {}) {
  return `${host} - - [${time}] "GET ${url} HTTP/1.0" ${status} ${bytes}${tail}\n`;
}

/** Runs in the page, and counts the requests by a regular expression: the engine's second part. */
export async function countByPattern(): Promise<number> {
  const view = { filter: "host:~.", zone: "", forwarded: false, mask: false };
  return (await globalThis.logdrop.log.summary(view)).total.requests;
}
