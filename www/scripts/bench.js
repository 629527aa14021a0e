// npm run bench [-- [PART...] [--runs N] [--slow-runs N] [--lines N] [--all-peers] [--no-build]]

import { join } from "node:path";
import { parseArgs } from "node:util";
import { executable, root, target } from "./paths.js";
import { choose, Failure, main, run, step } from "./run.js";
import { setUp } from "./setup.js";
import { buildSite } from "./site.js";

/** @param {string} text */
function count(text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Failure(`${text} is not a whole number above 0.`);
  return Number(text);
}

await main(async () => {
  const { values, positionals } = parseArgs({
    options: {
      runs: { type: "string", default: "5" },
      "slow-runs": { type: "string", default: "2" },
      lines: { type: "string", default: "1900000" },
      "all-peers": { type: "boolean", default: false },
      "no-build": { type: "boolean" },
    },
    allowPositionals: true,
  });
  const settings = {
    program: process.env.LOGDROP ?? join(target, "release", executable("logdrop")),
    runs: count(values.runs),
    slowRuns: count(values["slow-runs"]),
    lines: count(values.lines),
    allPeers: values["all-peers"],
  };
  await setUp(["chromium"]);
  // Node 20 cannot run TypeScript by itself.
  const { runnerImport } = await import("vite");
  const { module } = await runnerImport(join(root, "tests/bench/main.ts"), { root });
  const parts = choose(positionals, module.partNames);
  if (!values["no-build"]) {
    await buildSite();
    await step("Build the program", () => run("cargo", ["build", "--release", "-p", "logdrop"]));
  }
  await module.runParts(parts, settings);
});
