// How long the analyses take in the page, each under a filter that it has not seen.

import type { View } from "../../../www/engine/types.ts";
import { openFiles } from "../../support/browser.ts";
import { type Bench, median } from "../bench.ts";

const CALLS = ["visits", "profile", "findings", "unusualHosts"] as const;

export default async function (bench: Bench) {
  const log = await bench.log("nasa");
  await bench.inPage(async (page) => {
    await openFiles(page, log);
    for (const call of CALLS) {
      const times: number[] = [];
      for (let run = 0; run <= bench.runs; run++) {
        const view = { filter: `-bytes:${run + 1}`, zone: "", forwarded: false, mask: false };
        const time = async ({ call, view }: { call: (typeof CALLS)[number]; view: View }) => {
          await globalThis.logdrop.log.summary(view);
          const start = performance.now();
          await globalThis.logdrop.insight[call](view);
          return performance.now() - start;
        };
        times.push(await page.evaluate(time, { call, view }));
      }
      // The first run also works out the derived columns.
      bench.target(`${call}, under a filter that keeps nearly all rows`, median(times.slice(1)), {
        atMost: 100,
        unit: "ms",
      });
    }
  });
}
