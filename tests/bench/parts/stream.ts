// `logdrop stream`: its top speed, and whether it keeps up with a writer in flat memory.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { scratch } from "../../support/files.ts";
import { capture } from "../../support/program.ts";
import type { Bench } from "../bench.ts";
import { MB } from "../memory.ts";

const RATE = 200_000;
const SECONDS = 15;
const WRITES_A_SECOND = 50;

const linesIn = (output: string) =>
  output
    .trim()
    .split("\n")
    .reduce((sum, window) => sum + JSON.parse(window).lines, 0);

async function topSpeed(bench: Bench, log: string) {
  const stream =
    (...options: string[]) =>
    () => {
      const args = ["stream", log, "--no-follow", ...options];
      const { seconds, output } = bench.time(bench.program, args);
      return { seconds, answer: linesIn(output) };
    };
  const seconds = await bench.race(
    {
      "method and URL": stream(),
      "saving each window": () => stream("-o", join(scratch(), "window"))(),
      words: stream("--words"),
    },
    { title: "stream", runs: Math.min(bench.runs, 3) },
  );
  for (const [name, time] of Object.entries(seconds)) {
    bench.target(`stream, ${name}`, bench.lines / time, { atLeast: RATE, unit: "lines a second" });
  }
}

/** Appends to a followed file at the target's rate, going round the log as often as needed. */
async function keepingUp(bench: Bench, log: string) {
  const lines = readFileSync(log, "latin1").split("\n").slice(0, -1);
  const path = join(scratch(), "growing.log");
  writeFileSync(path, "");
  const child = spawn(bench.program, ["stream", path, "--window", "1s", "--from", "start"]);
  const resident = () => Number(capture("ps", ["-o", "rss=", "-p", `${child.pid}`])) * 1024;
  let counted = 0;
  createInterface(child.stdout).on("line", (window) => {
    counted += Number(/"lines":(\d+)/.exec(window)?.[1]);
  });

  const [perWrite, start, memory] = [RATE / WRITES_A_SECOND, performance.now(), [] as number[]];
  for (let write = 0; write < SECONDS * WRITES_A_SECOND; write++) {
    const line = (_: unknown, index: number) => lines[(write * perWrite + index) % lines.length];
    appendFileSync(path, `${Array.from({ length: perWrite }, line).join("\n")}\n`, "latin1");
    if (write % WRITES_A_SECOND === WRITES_A_SECOND - 1) memory.push(resident());
    await sleep(start + ((write + 1) * 1000) / WRITES_A_SECOND - performance.now());
  }
  const written = performance.now();
  child.kill("SIGINT");
  await once(child, "close");

  const seconds = (written - start) / 1000;
  bench.note("written to the followed file", (RATE * SECONDS) / seconds, "lines a second");
  bench.target("stream, lines left behind", RATE * SECONDS - counted, { atMost: 0 });
  const peak = (from: number, to?: number) => Math.max(...memory.slice(from, to));
  bench.note("stream's memory", peak(0) / MB, "MB");
  const growth = peak(-SECONDS / 3) / peak(0, SECONDS / 3);
  bench.target("stream, memory late against early", growth, { atMost: 1.25, unit: "times" });
}

export default async function (bench: Bench) {
  const log = await bench.log("nasa", { gzip: false });
  await topSpeed(bench, log);
  await keepingUp(bench, log);
}
