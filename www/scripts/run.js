// Running other programs, and telling the user what is going on.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { executable, root } from "./paths.js";

/** A failure whose message says it all, so no stack is printed. */
export class Failure extends Error {
  /** @override */
  name = "Failure";
}

/**
 * Runs a program in the project's root with its output shown, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: ["ignore", "inherit", "inherit"],
    // On Windows, npm and its commands are batch files.
    shell: process.platform === "win32" && ["npm", "npx"].includes(program),
    ...options,
    env: { ...process.env, ...options.env },
  });
  if (status !== 0) {
    throw new Failure(`${[program, ...args].join(" ")} failed${error ? `: ${error.message}` : ""}`);
  }
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 */
export function output(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/**
 * The path of the first of these programs that is on the PATH.
 * @param {string[]} names
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, executable(name))))
    .find((path) => existsSync(path));
}

/**
 * Announces a step, runs it and prints how long it took.
 * @template T
 * @param {string} title
 * @param {() => T | Promise<T>} work
 */
export async function step(title, work) {
  console.error(`\n==> ${title}`);
  const start = performance.now();
  try {
    return await work();
  } finally {
    console.error(`<== ${title}: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  }
}

/** @typedef {[title: string, work: () => unknown]} Task */

/**
 * Runs every task, also after one has failed, so that one run shows all that is wrong.
 * @param {Task[]} tasks
 */
export async function runAll(tasks) {
  /** @type {string[]} */
  const failed = [];
  for (const [title, work] of tasks) {
    await step(title, work).catch((error) => failed.push(`${title}: ${error.message}`));
  }
  if (failed.length > 0) throw new Failure(failed.join("\n"));
}

/**
 * The names that a command was given, checked, or its usual ones.
 * @param {string[]} given
 * @param {string[]} known
 */
export function choose(given, known, usual = known) {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown) throw new Failure(`${unknown} is not one of ${known.join(", ")}.`);
  return given.length > 0 ? given : usual;
}

/** @param {() => Promise<unknown>} script */
export async function main(script) {
  try {
    await script();
  } catch (error) {
    const { name, code = "", message } = /** @type {NodeJS.ErrnoException} */ (error);
    const saysItAll = name === "Failure" || code.startsWith("ERR_PARSE_ARGS");
    console.error(saysItAll ? `\n${message}` : error);
    process.exit(1);
  }
}
