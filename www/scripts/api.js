// Builds the npm package's API into www/generated/api.

import fs from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";
import { run } from "./run.js";

const outDir = join(root, "www/generated/api");

/** One file of declarations, so that it resolves under every setting of a user's TypeScript. */
function writeDeclarations() {
  const draft = join(outDir, "declarations");
  const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
  run("npx", ["tsc", "-p", "www", ...emit, "--rootDir", ".", "--outDir", draft]);
  const text = ["engine/types", "engine/errors", "api/index"]
    .map((name) => fs.readFileSync(join(draft, "www", `${name}.d.ts`), "utf8"))
    .join("")
    .replace(/^(import|export) .* from ".*";\n/gm, "");
  fs.writeFileSync(join(outDir, "index.d.ts"), text);
  fs.rmSync(draft, { recursive: true });
}

export async function buildApi() {
  const { build } = await import("vite");
  const input = ["index", "worker"].map((name) => join(root, `www/api/${name}.ts`));
  await build({
    configFile: false,
    logLevel: "error",
    define: { __ONE_FILE__: "true" },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: true,
      rolldownOptions: { input, external: /generated\/threads/ },
    },
  });
  const wasm = "logdrop_bg.wasm";
  fs.copyFileSync(join(root, "www/generated/plain", wasm), join(outDir, wasm));
  writeDeclarations();
}
