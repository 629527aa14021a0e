// npm run build [-- [--quick] [threads] [plain] [export]]

import { parseArgs } from "node:util";
import { Failure, main, run, step } from "./run.js";
import { setUp } from "./setup.js";
import { buildModule, moduleNames } from "./wasm.js";

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { quick: { type: "boolean" } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !moduleNames.includes(name));
  if (unknown) throw new Failure(`${unknown} is not one of ${moduleNames.join(", ")}.`);
  await setUp();
  const usual = values.quick ? ["threads"] : moduleNames;
  for (const name of positionals.length > 0 ? positionals : usual) {
    await buildModule(name, values.quick ? "quick" : "release");
  }
  const mode = values.quick ? "quick" : "production";
  await step("Bundle the page", () => run("npx", ["vite", "build", "www", "--mode", mode]));
});
