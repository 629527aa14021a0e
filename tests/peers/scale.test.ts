// The Spark job on two executor processes, against a single run. The logs are synthetic.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { root, scratch, syntheticLog } from "../support/files.ts";
import { spark } from "../support/peers.ts";
import { capture, logdrop, program } from "../support/program.ts";

const w3c = (lines: number) =>
  `#Fields: date time c-ip cs-method cs-uri-stem sc-status sc-bytes\r\n${Array.from(
    { length: lines },
    (_, index) => `2024-01-02 03:04:05 192.0.2.${index % 200} GET /w3c/${index % 7} 200 5\r\n`,
  ).join("")}`;

test("Spark gives the report of a single run, though a task fails and is retried", async () => {
  const { python, env } = spark();
  const folder = scratch();
  const logs = join(folder, "logs");
  const text = async (shape: "nasa" | "combined", lines: number) =>
    readFileSync(await syntheticLog(shape, lines, { gzip: false }));
  const windows1252 = Buffer.from(
    'a.example - - [01/Jul/1995:00:00:01 -0400] "GET /a\xe7\xe3o HTTP/1.0" 200 1\n',
    "latin1",
  );
  const files = {
    "large.log": Buffer.concat([windows1252, await text("nasa", 3000)]),
    "large.log.1.gz": gzipSync(await text("combined", 2000), { level: 0 }),
    "large-iis.log": w3c(4000),
    "old/odd, name [1].log": await text("combined", 100),
    "old/small.gz": gzipSync(await text("nasa", 500)),
    "old/utf16.log": Buffer.from(`\ufeff${w3c(2000)}`, "utf16le"),
    "old/_SUCCESS": "",
  };
  mkdirSync(join(logs, "old"), { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(logs, name), content);

  // Runs the real program, and then fails the first task that does so.
  const flaky = join(folder, "flaky-logdrop");
  const script = `#!/bin/sh
    echo "$1 $0" >> '${folder}/calls'
    '${program}' "$@"; status=$?
    if mkdir '${folder}/failed' 2> /dev/null; then exit 9; fi
    exit $status`;
  writeFileSync(flaky, script, { mode: 0o755 });

  const summary = join(folder, "logs.summary");
  const cluster = ["--master", "local-cluster[2,1,1024]", "--conf", "spark.ui.enabled=false"];
  const bothExecutors = [
    "spark.cores.max=2",
    "spark.scheduler.minRegisteredResourcesRatio=1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime=120s",
  ].flatMap((setting) => ["--conf", setting]);
  const job = [
    join(root, "crates/logdrop/spark/summarize.py"),
    "--program",
    flaky,
    "--split",
    "0.1",
  ];
  capture(
    join(python, "../spark-submit"),
    [...cluster, ...bothExecutors, ...job, "-o", summary, logs],
    { env, cwd: folder },
  );

  const merged = JSON.parse(logdrop(["merge", summary, "--json", "--top", "0"]));
  const single = JSON.parse(logdrop(["report", logs, "--json", "--top", "0"]));
  expect(merged.total).toEqual(single.total);
  expect(Object.keys(merged.panels)).toHaveLength(7);
  for (const [name, rows] of Object.entries(merged.panels)) {
    const core = single.panels[name].map(({ key, requests, bytes }) => ({ key, requests, bytes }));
    expect(rows, name).toEqual(core);
  }

  const calls = readFileSync(join(folder, "calls"), "utf8").trim().split("\n");
  const summarized = calls.filter((call) => call.startsWith("summarize"));
  expect(merged.files.length, "the large file is read in parts").toBeGreaterThan(6);
  expect(summarized.length, "one more run than results").toBe(merged.files.length + 1);
  const copies = new Set(summarized);
  expect(copies.size, "each executor runs its own copy").toBe(2);
});
