import { t } from "../../text";
import { LOG, type Source } from "./sources";
import { quoteName } from "./statements";

export interface Example {
  title: string;
  sql: string;
}

const lines = (...all: string[]) => all.join("\n");

function logExamples(): Example[] {
  return [
    {
      title: t("Busiest hosts"),
      sql: lines(
        "SELECT host, count(*) AS requests",
        "FROM log",
        "GROUP BY host",
        "ORDER BY requests DESC, host",
        "LIMIT 20",
      ),
    },
    { title: t("First rows of {0}", LOG), sql: "SELECT * FROM log LIMIT 100" },
    {
      title: t("Hosts, 404s and bytes"),
      sql: lines(
        "SELECT count(*) AS requests,",
        "       count(DISTINCT host) AS hosts,",
        "       count(*) FILTER (status = 404) AS not_found,",
        "       sum(bytes) AS bytes",
        "FROM log",
      ),
    },
    {
      title: t("Top five URLs not found"),
      sql: lines(
        "SELECT url, count(*) AS requests",
        "FROM log",
        "WHERE status = 404",
        "GROUP BY url",
        "ORDER BY requests DESC, url",
        "LIMIT 5",
      ),
    },
    {
      title: t("404s on each day"),
      sql: lines(
        "SELECT day, count(*) AS not_found",
        "FROM log",
        "WHERE status = 404",
        "GROUP BY day",
        "ORDER BY day",
      ),
    },
    {
      title: t("Median size by status"),
      sql: lines(
        "SELECT status, median(bytes) AS median_bytes, count(*) AS requests",
        "FROM log",
        "GROUP BY status",
        "ORDER BY status",
      ),
    },
    {
      title: t("Running total of bytes"),
      sql: lines(
        "SELECT day, sum(sum(bytes)) OVER (ORDER BY day) AS bytes_so_far",
        "FROM log",
        "GROUP BY day",
        "ORDER BY day",
      ),
    },
  ];
}

export function examplesFor(sources: Source[]): Example[] {
  return sources.flatMap(({ name }) =>
    name === LOG
      ? logExamples()
      : [
          {
            title: t("First rows of {0}", name),
            sql: `SELECT * FROM ${quoteName(name)} LIMIT 100`,
          },
          { title: t("Summary of {0}", name), sql: `SUMMARIZE ${quoteName(name)}` },
        ],
  );
}
