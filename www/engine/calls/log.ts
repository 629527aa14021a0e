import { wasm } from "../module";
import { runJob } from "../run";
import type { LogCalls, Progress } from "../types";
import { plainView, viewJson } from "../view";

/** Enough for the first block of any container. */
const PREVIEW_BYTES = 2 << 20;
const SAMPLE_LINES = 200_000;

const running = new Map<AbortController, Promise<unknown>>();
let threadsAtWork = 0;

const loaded = (): Pick<Progress, "lines" | "memory"> => JSON.parse(wasm.load_progress());
const blob = (bytes: Uint8Array, type: string) => new Blob([bytes as BlobPart], { type });

export const log: LogCalls = {
  async load(files, options, onProgress) {
    const began = performance.now();
    const linesBefore = loaded().lines;
    const bytes_total = files.reduce((sum, { file }) => sum + file.size, 0);
    const report = (bytes_read: number) => {
      const { lines, memory } = loaded();
      const seconds = (performance.now() - began) / 1000;
      onProgress?.({ bytes_read, bytes_total, lines: lines - linesBefore, seconds, memory });
    };
    const kept = viewJson({ ...(options.view ?? plainView), filter: options.filter ?? "" });
    const controller = new AbortController();
    const run = runJob(files, (feed) => wasm.start_load(feed, JSON.stringify(options), kept), {
      onProgress: report,
      signal: controller.signal,
    });
    running.set(controller, run);
    threadsAtWork = Number(await run.finally(() => running.delete(controller)));
  },

  cancel() {
    for (const controller of running.keys()) controller.abort();
  },

  async clear() {
    log.cancel();
    await Promise.allSettled(running.values());
    wasm.clear();
  },

  async preview({ name, file }, format) {
    const start = new Uint8Array(await file.slice(0, PREVIEW_BYTES).arrayBuffer());
    return JSON.parse(wasm.preview(name, start, JSON.stringify(format ?? null)));
  },

  sample: async () => ({
    name: "synthetic-sample.log",
    file: blob(wasm.sample(SAMPLE_LINES), "text/plain"),
  }),
  threadsAtWork: () => threadsAtWork,
  addGeo: (mmdb) => wasm.add_geo(mmdb),
  summary: (view) => JSON.parse(wasm.summary(viewJson(view))),
  visitors: (view) => JSON.parse(wasm.visitors(viewJson(view))),
  panel: (view, query) =>
    JSON.parse(wasm.panel(viewJson(view), query.panel, JSON.stringify(query))),
  panelCsv: (view, query) =>
    blob(wasm.panel_csv(viewJson(view), query.panel, JSON.stringify(query)), "text/csv"),
  timeline: (view, maxBuckets) => JSON.parse(wasm.timeline(viewJson(view), maxBuckets)),
  heatMap: (view) => JSON.parse(wasm.heat_map(viewJson(view))),
  rows: (view, query) => JSON.parse(wasm.rows(viewJson(view), JSON.stringify(query))),
  reportJson: (view, top) => wasm.report_json(viewJson(view), top),
  terms: (filter) => JSON.parse(wasm.terms(filter)),
  term: (column, value) => wasm.term(column, value),
  complete: (view, cursor) => JSON.parse(wasm.complete(viewJson(view), cursor)),
};
