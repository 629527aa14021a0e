// Installs what is missing. Every check is quick, so every command can start with them.

import fs from "node:fs";
import { join } from "node:path";
import { root } from "./paths.js";
import { Failure, output, run, step, which } from "./run.js";

const debianRust = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];
// Tests of the layout need the same fonts everywhere.
const debianChromium = ["chromium", "fonts-liberation", "fonts-dejavu-core"];
const debianClang = ["clang-22", "llvm-22"];

const isDebian = () => fs.existsSync("/etc/debian_version");
const isRoot = () => process.getuid?.() === 0;

/** @param {string[]} packages */
const missingOf = (packages) =>
  packages.filter((name) => !output("dpkg-query", ["--status", name])?.includes(" ok installed"));

/**
 * Installs Debian packages as root. Anyone else is told the one command to run.
 * @param {string[]} packages
 */
export function needPackages(packages) {
  if (!isDebian()) throw new Failure(`Install these, then try again: ${packages.join(", ")}`);
  const missing = missingOf(packages);
  if (missing.length === 0) return;
  const install = ["install", "-y", "--no-install-recommends", ...missing];
  if (!isRoot()) {
    throw new Failure(`Run this command, then try again:\n\n  sudo apt-get ${install.join(" ")}\n`);
  }
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update"], { env });
  run("apt-get", ["-o", "DPkg::Lock::Timeout=600", ...install], { env });
}

export async function setUpNodeModules() {
  /** @param {string} path */
  const packagesOf = (path) =>
    fs.existsSync(path) ? JSON.parse(fs.readFileSync(path, "utf8")).packages : {};
  const installed = packagesOf(join(root, "node_modules/.package-lock.json"));
  const wanted = Object.entries(packagesOf(join(root, "package-lock.json")));
  const isCurrent = wanted.every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  if (isCurrent) return;
  // Our own `prepare` script would build everything, and no dependency needs a script.
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  await step("Install the npm packages", () => run("npm", args));
}

/** @param {string} rustc */
function hasSource(rustc) {
  const sysroot = output(rustc, ["--print", "sysroot"]);
  return sysroot !== undefined && fs.existsSync(join(sysroot, "lib/rustlib/src/rust/library"));
}

/** @param {string} component */
function addWithRustup(component) {
  if (!which("rustup")) return false;
  try {
    run("rustup", ["component", "add", component], { timeout: 180_000 });
    return true;
  } catch {
    console.error(`rustup could not add ${component}.`);
    return false;
  }
}

/** The version of the compiler that can rebuild the standard library, if there is one. */
export function wasmCompiler() {
  const rustc = ["rustc", "/usr/bin/rustc"].find(hasSource);
  const version = rustc && output(rustc, ["--version"]);
  const lacksLinker = version?.includes("source tarball") && !which("wasm-ld-22", "wasm-ld");
  return lacksLinker ? undefined : version;
}

/**
 * Sets up all that a command needs, with one call of the package manager.
 * @param {("chromium" | "firefox")[]} [browsers]
 */
export async function setUp(browsers = []) {
  if (!which("cargo")) throw new Failure("Rust is missing. Install it from https://rustup.rs");
  /** @type {string[]} */
  const packages = [];
  if (!wasmCompiler() && !(await step("Add Rust's source", () => addWithRustup("rust-src")))) {
    if (!isDebian()) throw new Failure("Run `rustup component add rust-src`, then try again.");
    packages.push(...debianRust);
  }
  if (browsers.includes("chromium") && !chromiumPath()) packages.push(...debianChromium);
  if (browsers.includes("firefox") && !firefoxPath()) packages.push("firefox-esr");
  if (packages.length > 0) await step("Install system packages", () => needPackages(packages));
  await setUpClang();
  await setUpNodeModules();
}

/** Only ORC needs clang, so the build goes on without it. */
async function setUpClang() {
  if (clangVersion() || !isDebian()) return;
  try {
    await step("Install clang, for ORC", () => needPackages(debianClang));
  } catch {
    console.error(`Building without ORC. For it: sudo apt-get install ${debianClang.join(" ")}`);
  }
}

export function clangVersion() {
  const clang = which("llvm-ar-22", "llvm-ar") && which("clang-22", "clang");
  return clang && output(clang, ["-dumpversion"]);
}

export function setUpLinters() {
  if (!output("cargo", ["fmt", "--version"])) addWithRustup("rustfmt");
  if (!output("cargo", ["clippy", "--version"])) addWithRustup("clippy");
}

/** @param {string} name */
const macApp = (name, program = name) =>
  [`/Applications/${name}.app/Contents/MacOS/${program}`].find((path) => fs.existsSync(path));

export const chromiumPath = () =>
  process.env.CHROMIUM ??
  which("chromium", "chromium-browser", "google-chrome", "chrome") ??
  macApp("Google Chrome");

export const firefoxPath = () =>
  process.env.FIREFOX ?? which("firefox-esr", "firefox") ?? macApp("Firefox", "firefox");
