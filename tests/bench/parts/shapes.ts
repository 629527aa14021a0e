// The same on a Combined log, and on one where nearly every host and URL is new.

import type { Bench, Contender } from "../bench.ts";
import { inThePage, natively } from "../logdrop.ts";
import { duckDbWasm, goAccess, gzip, nativeDuckDb, pySpark } from "../peers/index.ts";

const SHAPES = [
  ["combined", "Combined"],
  ["new", "all new"],
] as const;

export default async function (bench: Bench) {
  for (const [shape, title] of SHAPES) {
    const packed = await bench.log(shape);
    const contenders: Record<string, Contender> = {
      page: inThePage(bench, packed),
      program: natively(bench, packed),
      "gzip -dc": gzip(bench, packed),
      "native DuckDB": nativeDuckDb(packed, shape),
    };
    if (bench.settings.allPeers) {
      const plain = await bench.log(shape, { gzip: false });
      contenders["DuckDB-Wasm"] = await duckDbWasm(packed, shape);
      contenders.GoAccess = goAccess(bench, plain, shape);
      contenders.PySpark = pySpark(plain, shape);
    }
    await bench.race(contenders, { title, runs: Math.min(bench.runs, 3) });
  }
  if (!bench.settings.allPeers) {
    console.log("\nDuckDB-Wasm, GoAccess and PySpark were left out here. --all-peers adds them.");
  }
}
