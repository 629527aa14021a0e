/** Visits, time served, the profile, comparisons and findings. The types mirror logdrop-insight's. */
import { wasm } from "../module";
import type { Message, View } from "../types";
import { viewJson } from "../view";

/** A message whose `{0}`, `{1}` and so on are still open, and the values that fill them. */
export interface Sentence {
  template: Message;
  values: Value[];
}

export type Value =
  | { kind: "count" | "bytes" | "share" | "seconds" | "clock"; value: number }
  | { kind: "text"; value: string };

export type Spread = Record<"mean" | "p50" | "p95" | "p99" | "max", number>;

export interface Band extends Record<"visits" | "visitors" | "requests" | "bytes", number> {
  from_seconds: number;
  to_seconds: number | null;
}

export interface VisitSummary {
  visits: number;
  pages: number;
  single_page_visits: number;
  seconds: Spread | null;
  lengths: Band[];
}

export interface ColumnProfile {
  column: string;
  count: number;
  nulls: number;
  distinct: number;
  min: string | number | null;
  max: string | number | null;
  mean: number | null;
  stddev: number | null;
}

export interface Finding {
  kind: "gap" | "error_spike" | "failing_url" | "traffic_spike";
  sentence: Sentence;
  term: string;
}

export interface Host extends Record<"requests" | "rate" | "errors" | "urls" | "bytes", number> {
  key: string;
  term: string;
  group: number;
  /** Empty for a usual host. */
  reasons: Sentence[];
}

export interface Hosts {
  hosts: number;
  groups: number;
  unusual: Host[];
  /** A sample of the others. */
  usual: Host[];
}

export interface Change extends Record<"a" | "b" | "change", number> {
  figure: string;
  growth: number | null;
}

export type Metric = "requests" | "visitors" | "bytes" | "share";

/** The filters of A and B. */
export type Sides = [string, string];

export type ListSubject =
  | { kind: "entry_pages" | "exit_pages" }
  | { kind: "time_served"; column: string }
  | { kind: "risers" | "fallers"; sides: Sides; column: string; metric: Metric };

export type Subject =
  | ListSubject
  | { kind: "visits" | "profile" | "findings" | "unusual_hosts" }
  | { kind: "time_served_overall"; column: string }
  | { kind: "comparison"; sides: Sides };

export interface ListQuery {
  /** A figure's name, or "key". */
  sort?: { by: string; descending: boolean };
  search?: string;
  offset?: number;
  /** 0 means all. */
  limit?: number;
}

/** A key with its figures by name. */
export type ListRow = { key: string; term: string } & Record<string, number | null>;

export interface ListPage {
  rows: ListRow[];
  keys: number;
}

/** The language of the saved report. `messages` is by message code and by panel name. */
export interface Words {
  language: string;
  decimal_comma: boolean;
  messages: Record<string, string>;
}

function ask<T>(view: View, subject: Subject, query: ListQuery = {}): T {
  return JSON.parse(wasm.insight(viewJson(view), JSON.stringify(subject), JSON.stringify(query)));
}

export const insight = {
  visits: (view: View) => ask<VisitSummary>(view, { kind: "visits" }),
  /** Over all keys. `column` says which list to have ready. */
  timeServed: (view: View, column: string) =>
    ask<{ requests: number; ms: Spread | null }>(view, { kind: "time_served_overall", column }),
  profile: (view: View) => ask<ColumnProfile[]>(view, { kind: "profile" }),
  findings: (view: View) => ask<Finding[]>(view, { kind: "findings" }),
  unusualHosts: (view: View) => ask<Hosts>(view, { kind: "unusual_hosts" }),
  compare: (view: View, sides: Sides) => ask<Change[]>(view, { kind: "comparison", sides }),
  list: (view: View, subject: ListSubject, query: ListQuery) => ask<ListPage>(view, subject, query),

  csv(view: View, subject: Subject, query: ListQuery): Blob {
    const csv = wasm.insight_csv(viewJson(view), JSON.stringify(subject), JSON.stringify(query));
    return new Blob([csv as BlobPart], { type: "text/csv" });
  },

  html: (view: View, top: number, words: Words): string =>
    wasm.report_html(viewJson(view), top, JSON.stringify(words)),
};
