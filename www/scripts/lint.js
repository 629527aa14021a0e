// npm run lint [-- [format] [types] [clippy]]

import fs from "node:fs";
import { join } from "node:path";
import { nativeCrates } from "./native.js";
import { root } from "./paths.js";
import { choose, main, run, runAll } from "./run.js";
import { setUp, setUpLinters } from "./setup.js";
import { buildModule, moduleNames, xtask } from "./wasm.js";

/** @param {string[]} crates */
const clippy = (crates) =>
  run("cargo", ["clippy", ...crates, "--all-targets", "--", "-D", "warnings"]);

/** The page's types include those of the modules' bindings. */
async function needBindings() {
  for (const name of moduleNames) {
    if (!fs.existsSync(join(root, "www/generated", name))) await buildModule(name, true);
  }
}

/** @type {Record<string, import("./run.js").Task[]>} */
const checks = {
  format: [
    ["rustfmt", () => run("cargo", ["fmt", "--all", "--check"])],
    ["Biome", () => run("npx", ["biome", "ci", "--config-path", ".biome.json"])],
  ],
  types: [
    ["Write the bindings", needBindings],
    ["Types of the page", () => run("npx", ["tsc", "-p", "www"])],
    ["Types of the test support", () => run("npx", ["tsc", "-p", "tests"])],
  ],
  clippy: [
    ["clippy, native", () => clippy(nativeCrates())],
    ["clippy, xtask", () => clippy(["--package", "xtask"])],
    ...moduleNames.map(
      /** @returns {import("./run.js").Task} */
      (name) => [`clippy, ${name} module`, async () => run(await xtask(), ["clippy", name])],
    ),
  ],
};

await main(async () => {
  const chosen = choose(process.argv.slice(2), Object.keys(checks));
  await setUp();
  setUpLinters();
  await runAll(chosen.flatMap((name) => checks[name]));
});
