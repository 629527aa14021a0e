/** The engine for Node scripts: the npm package's API. */
import { Worker } from "node:worker_threads";
import { wrap } from "comlink";
import nodeEndpoint from "comlink/dist/umd/node-adapter.js";
import { revived } from "../engine/errors";
import type {
  LoadOptions,
  PanelId,
  PanelQuery,
  PanelRow,
  RowsPage,
  RowsQuery,
  Summary,
  Timeline,
  Totals,
  View,
} from "../engine/types";
import { plainView } from "../engine/view";
import type { Calls } from "./worker";

export { EngineError } from "../engine/errors";

export type OpenOptions = Pick<LoadOptions, "format" | "filter" | "drop_query">;

/** What `logdrop report --json` prints. */
export interface Report {
  schema: number;
  total: Totals;
  files: (Totals & { name: string; format: string; complete: boolean })[];
  panels: Record<string, { key: string; requests: number; bytes: number }[]>;
}

/** Logs in memory. Every question takes a `filter` and a `zone`, and reads no file again. */
export interface Log {
  /** The totals, and for each file its format and what was wrong with it. */
  summary(options?: Partial<View>): Promise<Summary>;
  /** Ranked panels are cut at `top`, which is 10 by default. 0 means all rows. */
  report(options?: Partial<View> & { top?: number }): Promise<Report>;
  /** The first `limit` rows, which is 10 by default. 0 means all. */
  panel(id: PanelId, options?: Partial<View & Omit<PanelQuery, "panel">>): Promise<PanelRow[]>;
  /** The first `limit` requests, which is 100 by default. */
  rows(columns: string[], options?: Partial<View & Omit<RowsQuery, "columns">>): Promise<RowsPage>;
  timeline(options?: Partial<View> & { buckets?: number }): Promise<Timeline>;
  /** Frees the memory. A script can end without it. */
  close(): Promise<void>;
}

function viewOf(options: Partial<View>): View {
  const { filter, zone, forwarded, mask } = plainView;
  return {
    filter: options.filter ?? filter,
    zone: options.zone ?? zone,
    forwarded: options.forwarded ?? forwarded,
    mask: options.mask ?? mask,
  };
}

/** An engine on a thread of its own, which keeps the process alive only while a call is open. */
function startEngine() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { execArgv: [] });
  const calls = wrap<Calls>(nodeEndpoint(worker as Parameters<typeof nodeEndpoint>[0]));
  const ended = new Promise<never>((_, reject) => {
    worker.once("error", reject).once("exit", () => reject(new Error("The log is closed.")));
  });
  let open = 0;
  async function ask<T>(call: Promise<T>): Promise<T> {
    if (open++ === 0) worker.ref();
    try {
      return await Promise.race([call, ended]);
    } catch (thrown) {
      throw revived(thrown);
    } finally {
      if (--open === 0) worker.unref();
    }
  }
  return { calls, ask, close: async () => void (await worker.terminate()) };
}

/**
 * Reads log files of any format and compression that the page reads. A file that cannot be opened
 * is an error. A damaged one is not: `summary().files` says how far it was read, and why.
 */
export async function open(paths: string | string[], options: OpenOptions = {}): Promise<Log> {
  const { calls, ask, close } = startEngine();
  try {
    await ask(calls.open([paths].flat(), options));
  } catch (error) {
    await close();
    throw error;
  }
  return {
    summary: (options = {}) => ask(calls.summary(viewOf(options))),
    report: async ({ top = 10, ...view } = {}) =>
      JSON.parse(await ask(calls.reportJson(viewOf(view), top))),
    panel: async (panel, { sort, search, under, offset = 0, limit = 10, ...view } = {}) =>
      (await ask(calls.panel(viewOf(view), { panel, sort, search, under, offset, limit }))).rows,
    rows: (columns, { sort, offset = 0, limit = 100, ...view } = {}) =>
      ask(calls.rows(viewOf(view), { columns, sort, offset, limit })),
    timeline: ({ buckets = 100, ...view } = {}) => ask(calls.timeline(viewOf(view), buckets)),
    close,
  };
}
