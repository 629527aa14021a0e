/** Rows out of the engine in logdrop-batch's wire format, and exported rows back in. */
import { transfer } from "comlink";
import { wasm } from "../module";
import type { Memory, Message, View } from "../types";
import { viewJson } from "../view";

export interface SortKey {
  column: string;
  descending: boolean;
}

export interface ColumnOffer {
  name: string;
  /** It is a field of the log's lines, and not worked out from them. */
  logged: boolean;
  /** False if it is null in every row. */
  filled: boolean;
}

type Bytes = Uint8Array<ArrayBuffer>;

const opened = new Map<number, InstanceType<typeof wasm.RowsOut>>();
let lastId = 0;
/** Files load one after another. */
let importing: { file: InstanceType<typeof wasm.RowsIn>; lines: number } | undefined;

const handOver = (bytes: Uint8Array) => transfer(bytes as Bytes, [bytes.buffer]);

/** After a crash the page may still hold what an earlier engine gave it. */
function existing<T>(thing: T | undefined): T {
  if (thing === undefined) throw new Error("The rows are no longer loaded.");
  return thing;
}

export const exporting = {
  columns: (): ColumnOffer[] => JSON.parse(wasm.column_offers()),
  layout: (columns: string[]) => handOver(wasm.batch_layout(JSON.stringify(columns))),

  /** Holds the view's rows, in this order, until `close`. */
  open(view: View, sort: SortKey[]): { id: number; rows: number } {
    const rows = new wasm.RowsOut(viewJson(view), JSON.stringify(sort));
    opened.set(++lastId, rows);
    return { id: lastId, rows: rows.count() };
  },

  batch: (id: number, start: number, length: number, columns: string[]) =>
    handOver(existing(opened.get(id)).batch(start, length, JSON.stringify(columns))),

  close(id: number): void {
    opened.get(id)?.free();
    opened.delete(id);
  },

  /** Gives the layout of the columns that the engine stores. */
  beginImport(name: string): Bytes {
    importing = { file: new wasm.RowsIn(name), lines: 0 };
    const logged = exporting.columns().filter(({ logged }) => logged);
    return exporting.layout([...logged.map(({ name }) => name), "offset_minutes"]);
  },

  importBatch(batch: Bytes): { lines: number; memory: Memory } {
    const current = existing(importing);
    current.lines += current.file.push(batch);
    return { lines: current.lines, memory: JSON.parse(wasm.load_progress()).memory };
  },

  /** `stopped` is by Cancel, or at the memory budget. */
  endImport(ending: { problem?: Message; warnings: Message[]; stopped: boolean }): void {
    importing?.file.finish(JSON.stringify(ending));
    importing = undefined;
  },
};
