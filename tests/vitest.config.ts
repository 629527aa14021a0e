import { defineConfig } from "vitest/config";
import { root } from "../www/scripts/paths.js";

const minutes = 60_000;

export default defineConfig({
  root,
  define: { __ONE_FILE__: "false" },
  test: {
    fileParallelism: false,
    projects: [
      { extends: true, test: { name: "unit", include: ["www/**/*.test.ts"] } },
      ...["peers", "install"].map((name) => ({
        extends: true as const,
        test: {
          name,
          include: [`tests/${name}/**/*.test.ts`],
          testTimeout: 5 * minutes,
          // Hooks install what their tests need.
          hookTimeout: 15 * minutes,
        },
      })),
    ],
  },
});
