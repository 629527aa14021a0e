#!/usr/bin/env node
// The npm package's command. It needs no dependency and no Rust.

import { parseArgs } from "node:util";
import { Failure, main } from "./run.js";
import { servePage } from "./serve.js";

const usage = `usage: logdrop [--port N]

Serves logdrop's page on 127.0.0.1. Open it in a browser and drop a log on it.
The port comes from --port or from PORT.
Commands such as "logdrop report" belong to the native program, which cargo installs.`;

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
    allowPositionals: true,
  });
  if (values.help) return console.log(usage);
  if (positionals.length > 0) throw new Failure(usage);
  await servePage(values.port);
});
