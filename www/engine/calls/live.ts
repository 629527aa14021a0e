import { wasm } from "../module";
import type { LoadOptions, Memory, Message, NamedFile, View } from "../types";
import { viewJson } from "../view";
import { log } from "./log";

export type Ranked = [key: string, count: number][];

export interface ReplayQuery {
  /** From 0, the window of the first request. One past the last gives the last. */
  index: number;
  seconds: number;
  /** Gives the next window that holds a request in place of an empty one. */
  skip_empty: boolean;
  top: number;
}

export interface ReplayWindow {
  index: number;
  windows: number;
  /** Seconds since 1970 on the view's clock. */
  start: number;
  seconds: number;
  /** Requests in each of the latest windows, ending with this one. */
  recent: number[];
  /** Requests up to the end of this window, and in all. */
  played: number;
  total: number;
  methods: Ranked;
  urls: Ranked;
  words: Ranked;
}

export interface Appended {
  /** False if the piece was not read to its end. */
  complete: boolean;
  /** In the whole log. */
  lines: number;
  memory: Memory;
}

export const live = {
  /** Null if no request matches the view. */
  replay: (view: View, query: ReplayQuery): ReplayWindow | null =>
    JSON.parse(wasm.replay_window(viewJson(view), JSON.stringify(query))),

  /** Shows their merged report in place of the log. If one is refused, nothing changes. */
  async openSummaries(files: NamedFile[]): Promise<{ name: string; problem: Message } | null> {
    const merge = new wasm.SummaryMerge();
    try {
      for (const { name, file } of files) {
        const bytes = new Uint8Array(await file.arrayBuffer());
        try {
          merge.add(bytes);
        } catch (thrown) {
          if (typeof thrown !== "string") throw thrown;
          return { name, problem: JSON.parse(thrown).message };
        }
      }
      merge.show();
      return null;
    } finally {
      merge.free();
    }
  },

  isPlainText: (head: Uint8Array) => wasm.is_plain_text(head),

  /** Continues the loaded file of the same name with whole lines. */
  async append(piece: NamedFile, options: LoadOptions): Promise<Appended> {
    await log.load([piece], { ...options, append: true });
    return { ...JSON.parse(wasm.load_progress()), complete: wasm.was_read_whole(piece.name) };
  },
};
