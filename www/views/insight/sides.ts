/** The two sides of a comparison. Each is a filter, kept in the address. */
import { engine } from "../../engine";
import type { Sides } from "../../engine/calls/insight";
import type { Summary } from "../../engine/types";
import { clockSeconds } from "../../text";

export type Mode = "periods" | "files" | "filters";

export interface Period {
  column: "day" | "time";
  from: string;
  to: string;
}

const DAY = 86_400;

export const periodTerm = ({ column, from, to }: Period) => `${column}:${from}..${to}`;

export function parsePeriod(term: string): Period | undefined {
  const [, column, from, to] = /^(day|time):([\d:T-]+)\.\.([\d:T-]+)$/.exec(term) ?? [];
  return from && to ? { column: column as Period["column"], from, to } : undefined;
}

/** The two halves of the log, of equal length: in whole days, or in seconds if it is short. */
export function halves(first: string, last: string): Sides {
  const inDays = clockSeconds(last) - clockSeconds(first) >= 1.5 * DAY;
  const [column, unit, width] = inDays ? (["day", DAY, 10] as const) : (["time", 1, 19] as const);
  const end = Math.floor(clockSeconds(last) / unit) + 1;
  const half = (end - Math.floor(clockSeconds(first) / unit)) / 2;
  // An odd day is left out, since an empty one would skew its side. An empty second does not.
  const length = inDays ? Math.floor(half) : Math.ceil(half);
  const text = (units: number) => new Date(units * unit * 1000).toISOString().slice(0, width);
  const before = (end: number) =>
    periodTerm({ column, from: text(end - length), to: text(end - 1) });
  return [before(end - length), before(end)];
}

/** The files that gave requests, the oldest first, as options whose value is a filter term. */
export function fileChoices({ files }: Summary): Promise<{ value: string; label: string }[]> {
  const read = files.filter((file) => file.lines > file.rejected + file.skipped);
  const names = read
    .sort((a, b) => (a.first ?? "").localeCompare(b.first ?? ""))
    .map(({ name }) => name);
  return Promise.all(
    [...new Set(names)].map(async (label) => ({
      label,
      value: await engine.log.term("file", label),
    })),
  );
}
