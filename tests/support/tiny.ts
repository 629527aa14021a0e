// A synthetic log that is small enough to count by eye, for tests of everything but the engine.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { scratch } from "./files.ts";

const text = `\
192.0.2.1 - - [01/Jul/1995:00:00:01 -0400] "GET /a.html HTTP/1.0" 200 100
192.0.2.1 - - [01/Jul/1995:00:00:02 -0400] "GET /gone.gif HTTP/1.0" 404 -
b.example - - [02/Jul/1995:10:00:00 -0400] "GET /a.html HTTP/1.0" 200 23
`;

export const tinyLog = { name: "tiny.log.gz", content: gzipSync(text) };
export const tinyTotals = { lines: 3, requests: 3, hosts: 2, not_found: 1, bytes: 123 };

export function tinyLogPath(): string {
  const path = join(scratch(), tinyLog.name);
  writeFileSync(path, tinyLog.content);
  return path;
}
