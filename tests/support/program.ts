import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { join } from "node:path";
import { executable, target } from "../../www/scripts/paths.js";

/** The native program, which `npm test` and `npm run test:peers` build first. */
export const program = process.env.LOGDROP ?? join(target, "debug", executable("logdrop"));

/** What a program prints. If it fails, the error holds what it said. */
export function capture(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    maxBuffer: 1 << 30,
    ...options,
    env: { ...process.env, ...options.env },
  });
  if (status !== 0) {
    throw new Error(`${command} ${args.join(" ")} ended with ${status}\n${error ?? stderr}`);
  }
  return stdout?.toString() ?? "";
}

export const logdrop = (args: string[], options?: SpawnSyncOptions) =>
  capture(program, args, options);
