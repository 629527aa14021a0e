// The native build that tests use. Every command selects the same crates and features, since
// another selection would compile the libraries again.

import { run, step } from "./run.js";

export const nativeCrates = [
  "--workspace",
  "--all-features",
  ...["xtask", "logdrop-wasm", "logdrop-export-wasm"].flatMap((name) => ["--exclude", name]),
];

/** Builds the Rust tests, and with them the program in target/debug. */
export function buildNative() {
  return step("Build the program and its tests", () =>
    run("cargo", ["test", "--no-run", ...nativeCrates]),
  );
}
