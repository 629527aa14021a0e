/**
 * One DuckDB, and what has been copied into it.
 *
 * Copying all the columns of millions of rows takes many seconds and most queries read a few, so a
 * column is copied when a query first needs it.
 */
import duckDbUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import { proxy, transfer, wrap } from "comlink";
import { formatBytes, t } from "../../text";
import { type Control, interruption } from "../export/job";
import { batchesOf, type Rows } from "../export/rows";
import { portTo } from "./relay";
import type { Source } from "./sources";
import type { Result, SqlCalls } from "./sql.worker";
import * as statements from "./statements";

/** A browser gives WebAssembly 4 GB at most, and DuckDB does not count all that it uses. */
export const MOST_MEMORY = 3e9;
/** A copy must leave room for the query's own work. */
const SHARE_FOR_COPIES = 0.7;
/** One row group of DuckDB, which it takes fastest. */
const BATCH_ROWS = 122_880;
const SAMPLE_ROWS = 500;
const SAMPLES = 4;
/** How long a query gets to heed Cancel before DuckDB is stopped outright. */
const PATIENCE_MS = 1500;

export class TooLarge extends Error {}

interface Copied {
  version: string;
  copies: statements.Copy[];
  bytes: number;
}

/** DuckDB keeps values much as a batch does. */
async function estimateBytes({ count, batch }: Rows, columns: string[]): Promise<number> {
  const length = Math.min(SAMPLE_ROWS, count);
  const starts = Array.from({ length: SAMPLES }, (_, at) => ((count - length) * at) / SAMPLES);
  const samples = await Promise.all(starts.map((at) => batch(Math.floor(at), length, columns)));
  const bytes = samples.reduce((sum, sample) => sum + sample.length, 0);
  return count === 0 ? 0 : (bytes * count) / (length * SAMPLES);
}

export class Database {
  readonly #worker = new Worker(new URL("./sql.worker.ts", import.meta.url), { type: "module" });
  readonly #duckDb = new Worker(duckDbUrl);
  readonly #stop = new AbortController();
  readonly #unfetched = t("DuckDB could not be fetched. Check the connection and try again.");
  readonly #stopped = Promise.race(
    [this.#worker, this.#duckDb].map((worker) =>
      interruption(worker, this.#unfetched, this.#stop.signal),
    ),
  );
  readonly #copied = new Map<string, Copied>();
  readonly #ready: Promise<void>;
  readonly calls = wrap<SqlCalls>(this.#worker);
  #tables = 0;

  constructor() {
    const port = portTo(this.#duckDb);
    const started = this.calls.start(transfer(port, [port]), MOST_MEMORY);
    this.#ready = Promise.race([started, this.#stopped]).catch((cause) => {
      this.close();
      throw new Error(this.#unfetched, { cause });
    });
    this.#ready.catch(() => {});
  }

  get closed(): boolean {
    return this.#stop.signal.aborted;
  }

  close(): void {
    this.#stop.abort();
    this.#worker.terminate();
    this.#duckDb.terminate();
  }

  /** Throws `TooLarge`, before it copies them, if the columns would not fit in `memory` bytes. */
  async run(sql: string, sources: Source[], memory: number, control: Control): Promise<Result> {
    let patience: ReturnType<typeof setTimeout> | undefined;
    const cancel = () => {
      this.calls.cancel().catch(() => {});
      patience = setTimeout(() => this.close(), PATIENCE_MS);
    };
    const attempt = async (all: boolean) => {
      for (const source of sources) await this.#provide(source, sql, all, memory, control);
      control.signal.throwIfAborted();
      control.report(t("Running the query…"));
      return this.calls.run(sql);
    };
    const work = async () => {
      await this.#forgetAllBut(sources);
      return attempt(false).catch((error) =>
        String(error).includes(statements.NOT_COPIED) ? attempt(true) : Promise.reject(error),
      );
    };
    control.signal.addEventListener("abort", cancel);
    try {
      return await Promise.race([this.#ready.then(work), this.#stopped]);
    } catch (error) {
      // After these DuckDB answers nothing more.
      if (/^(FATAL|INTERNAL)|out of bounds|unreachable/.test((error as Error).message))
        this.close();
      throw error;
    } finally {
      control.signal.removeEventListener("abort", cancel);
      clearTimeout(patience);
    }
  }

  /** If our own statements fail, the user's have left DuckDB unusable, as in a failed transaction. */
  async #execute(sql: string): Promise<void> {
    await this.calls.execute(sql).catch((error) => {
      setTimeout(() => this.close());
      throw error;
    });
  }

  async #forgetAllBut(sources: Source[]): Promise<void> {
    for (const [name, { version }] of this.#copied) {
      if (!sources.some((one) => one.name === name && one.version === version)) {
        await this.#forget(name);
      }
    }
  }

  async #forget(name: string): Promise<void> {
    const { OWN_SCHEMA, quoteName } = statements;
    const copies = this.#copied.get(name)?.copies ?? [];
    const drops = copies.map(({ table }) => `DROP TABLE IF EXISTS ${OWN_SCHEMA}.${table}`);
    this.#copied.delete(name);
    await this.#execute([`DROP VIEW IF EXISTS ${quoteName(name)}`, ...drops].join(";"));
  }

  /** Makes a view of the source, with the columns that `sql` seems to need, or with `all`. */
  async #provide(source: Source, sql: string, all: boolean, memory: number, control: Control) {
    const copied = this.#copied.get(source.name) ?? {
      version: source.version,
      copies: [],
      bytes: 0,
    };
    this.#copied.set(source.name, copied);
    const filled = source.columns.filter((column) => column.filled);
    const isNamed = new RegExp(`\\b${source.name}\\b`, "i").test(sql);
    const likely = isNamed ? statements.likelyColumns(sql, filled) : [];
    const has = (name: string) => copied.copies.some(({ columns }) => columns.includes(name));
    const wanted = (all ? filled : likely).map(({ name }) => name).filter((name) => !has(name));
    // Some column has to tell how many rows there are.
    if (wanted.length === 0 && copied.copies.length === 0) wanted.push(filled[0].name);
    if (wanted.length > 0) {
      await source.withRows(wanted, async (whole) => {
        const rows = {
          ...whole,
          count: Math.min(whole.count, statements.rowsNeeded(sql, source.name)),
        };
        // The first rows alone serve this query and no other.
        if (rows.count < whole.count) copied.version = "";
        await this.#copy(copied, rows, wanted, memory, control);
      });
    }
    await this.#execute(statements.createView(source.name, source.columns, copied.copies));
  }

  async #copy(copied: Copied, rows: Rows, columns: string[], memory: number, control: Control) {
    const bytes = await estimateBytes(rows, columns);
    const total = [...this.#copied.values()].reduce((sum, one) => sum + one.bytes, bytes);
    if (total > memory * SHARE_FOR_COPIES) {
      throw new TooLarge(
        t(
          "These rows would take about {0} in DuckDB, and there is room for {1}. Narrow the filter, or name fewer columns.",
          formatBytes(total),
          formatBytes(memory * SHARE_FOR_COPIES),
        ),
      );
    }
    const table = `copy_${++this.#tables}`;
    const onProgress = (done: number) => {
      control.signal.throwIfAborted();
      control.report(t("Copying the rows to DuckDB…"), done);
    };
    const next = batchesOf(rows, columns, onProgress, BATCH_ROWS);
    try {
      await this.calls.copy(table, await rows.batch(0, 0, columns), proxy(next));
    } catch (error) {
      await this.#execute(`DROP TABLE IF EXISTS ${statements.OWN_SCHEMA}.${table}`);
      throw error;
    }
    copied.copies.push({ table, columns });
    copied.bytes += bytes;
  }
}
