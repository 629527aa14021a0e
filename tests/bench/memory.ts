// Memory as the operating system sees it, which includes all that the engine does not count.

import type { Page } from "@playwright/test";
import type { PanelId } from "../../www/engine/types.ts";
import { capture } from "../support/program.ts";
import { PLAIN_VIEW, summaryOf } from "./logdrop.ts";

export const MB = 1e6;

/** Resident bytes of the browser's page processes. */
export async function residentBytes(page: Page): Promise<number> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await session?.send("SystemInfo.getProcessInfo")) ?? {};
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = capture("ps", ["-o", "rss=", "-p", ids.join()]).trim().split(/\s+/);
  return sizes.reduce((sum, kibibytes) => sum + Number(kibibytes) * 1024, 0);
}

/** The length of all distinct hosts, URLs, referrers and agents. */
export async function distinctStringBytes(page: Page): Promise<number> {
  const wanted: PanelId[] = ["hosts", "urls", "referrers", "agents"];
  const panels = (await summaryOf(page)).panels.filter((panel) => wanted.includes(panel));
  return page.evaluate(
    async ({ view, panels }) => {
      let bytes = 0;
      for (const panel of panels) {
        const { rows } = await logdrop.log.panel(view, { panel, offset: 0, limit: 0 });
        for (const { key } of rows) bytes += key.length;
      }
      return bytes;
    },
    { view: PLAIN_VIEW, panels },
  );
}

/** A program's peak resident bytes, on Linux. */
export function peakBytes(command: string, args: string[]): number {
  const script = `import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)`;
  return Number(capture("python3", ["-c", script, command, ...args])) * 1024;
}
