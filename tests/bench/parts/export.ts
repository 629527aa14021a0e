// Data out: from a loaded log to a downloaded Parquet file, and to the first answer of SQL.

import { join } from "node:path";
import { download, downloadReport, openFiles } from "../../support/browser.ts";
import { chooseFormat, openSection, runSql } from "../../support/exports.ts";
import { scratch } from "../../support/files.ts";
import type { Bench } from "../bench.ts";

const FIRST_QUERY =
  "SELECT count(*), count(DISTINCT host), count(*) FILTER (status = 404), sum(bytes) FROM log";

const secondsSince = (start: number) => (performance.now() - start) / 1000;

export default async function (bench: Bench) {
  // The targets are for 2 million rows where the others are for 1.9.
  const lines = Math.round(bench.lines / 0.95);
  const log = await bench.log("nasa", { lines });
  const runs = Math.min(bench.runs, 3);
  const totalIn = (path: string) =>
    JSON.parse(bench.time(bench.program, ["report", path, "--json"]).output).total;

  const parquet = await bench.race(
    {
      "page, log loaded": () =>
        bench.inPage(async (page) => {
          await openFiles(page, log);
          await openSection(page, "Export");
          const button = await chooseFormat(page, "parquet");
          const start = performance.now();
          const { path } = await download(page, button);
          return { seconds: secondsSince(start), answer: totalIn(path) };
        }),
      "program, from gzip": () => {
        const path = join(scratch(), "log.parquet");
        const { seconds } = bench.time(bench.program, [
          "export",
          log,
          "--to",
          "parquet",
          "-o",
          path,
        ]);
        return { seconds, answer: totalIn(path) };
      },
    },
    { title: `${lines} lines to Parquet`, runs },
  );
  bench.target("Parquet in the page", parquet["page, log loaded"], { atMost: 3, unit: "s" });

  const firstQuery = () =>
    bench.inPage(async (page) => {
      await openFiles(page, log);
      const { total } = await downloadReport(page);
      const start = performance.now();
      await openSection(page, "SQL");
      const [cells] = await runSql(page, FIRST_QUERY);
      const seconds = secondsSince(start);
      const reported = [total.requests, total.hosts, total.not_found, total.bytes].join();
      if (cells.join() !== reported) throw new Error(`SQL gave ${cells}, the report ${reported}`);
      return { seconds };
    });
  const title = "First SQL query, with DuckDB's start and the copying";
  const sql = await bench.race({ page: firstQuery }, { title, runs });
  bench.target("First SQL query", sql.page, { atMost: 5, unit: "s" });
}
