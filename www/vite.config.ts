import { defineConfig } from "vite";
import { isolationHeaders } from "./scripts/headers.js";
import { unbuiltModules } from "./scripts/vite/unbuilt.ts";

export default defineConfig(({ mode }) => {
  const isQuick = mode !== "production";
  const plugins = () => (isQuick ? [unbuiltModules()] : []);
  const rolldownOptions = { shimMissingExports: isQuick };
  return {
    base: "./",
    plugins: plugins(),
    define: { __ONE_FILE__: "false" },
    oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
    server: { host: "127.0.0.1", headers: isolationHeaders },
    worker: { format: "es", plugins, rolldownOptions },
    build: {
      outDir: "../dist",
      emptyOutDir: true,
      target: "es2023",
      minify: !isQuick,
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
      rolldownOptions,
    },
  };
});
