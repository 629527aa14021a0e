/** Runs loads, one after another, and keeps the summary and the page's state in step with them. */
import { batch, effect, signal } from "@preact/signals";
import { proxy } from "comlink";
import { engine } from "../engine";
import type { LoadOptions, Mistake, NamedFile, Progress } from "../engine/types";
import { dataChanged, dataVersion, files, loading, progress, summary } from "./data";
import { failures, showFailure } from "./failures";
import { view } from "./route";
import { coalesce, drawn } from "./work";

export const pageState = signal<"starting" | "idle" | "loading" | "done" | "failed">("starting");

/** The last finished load, for the page to say how fast it was. */
export const lastLoad = signal<{ seconds: number } | null>(null);

/** How the present files were read. Files that are added later are read in the same way. */
export const loadOptions = signal<LoadOptions>({});

/** Why the view cannot be applied, such as a mistake in a filter from a link. */
export const viewError = signal<(Error & { mistake?: Mistake }) | null>(null);

const REDRAW_MS = 200;
const NO_PROGRESS: Progress = {
  bytes_read: 0,
  bytes_total: 0,
  lines: 0,
  seconds: 0,
  memory: { used: 0, budget: 0 },
};

const refreshSummary = coalesce(async () => {
  const asked = view.peek();
  const plain = { ...asked, filter: "", zone: "" };
  try {
    const answer = await engine.log.summary(asked).then(
      (data) => ({ data, error: null }),
      async (error) => ({ data: await engine.log.summary(plain), error }),
    );
    batch(() => {
      summary.value = answer.data.files.length > 0 ? answer.data : null;
      viewError.value = answer.error;
    });
  } catch {
    // Only a crashed engine refuses the plain view, and the crash has a notice of its own.
  }
});

effect(() => {
  void view.value;
  if (dataVersion.value > 0) refreshSummary();
});

let queue: Promise<unknown> = Promise.resolve();
let unfinished = 0;
let cancelRunning = () => {};

/** Holds loads back until the engine has started. */
export function loadAfter(ready: Promise<unknown>): void {
  queue = ready.catch(() => {});
}

/**
 * Runs a task that adds rows to the engine, with the progress bar, partial results and Cancel.
 * `onProgress` is ready to be passed to the worker. A failure is shown, not thrown.
 */
export function runLoad(
  task: (onProgress: (progress: Progress) => void) => Promise<unknown>,
  cancel: () => unknown = () => engine.log.cancel(),
): Promise<void> {
  unfinished++;
  pageState.value = "loading";
  progress.value ??= NO_PROGRESS;
  const run = queue.then(async () => {
    const started = performance.now();
    let redrawn = Number.NEGATIVE_INFINITY;
    let running = true;
    let failed = false;
    cancelRunning = cancel;
    const onProgress = (step: Progress) => {
      if (!running || step.lines + step.bytes_read === 0 || performance.now() - redrawn < REDRAW_MS)
        return;
      if (step.lines > 0) redrawn = performance.now();
      batch(() => {
        progress.value = step;
        if (step.lines > 0) dataChanged();
      });
    };
    try {
      await task(proxy(onProgress));
    } catch (error) {
      failed = true;
      showFailure(error);
    }
    running = false;
    batch(() => {
      progress.value = --unfinished > 0 ? NO_PROGRESS : null;
      dataChanged();
    });
    if (loading.peek()) return;
    await drawn();
    if (loading.peek()) return;
    batch(() => {
      lastLoad.value = { seconds: (performance.now() - started) / 1000 };
      pageState.value = failed || !summary.peek()?.rows ? "failed" : "done";
    });
  });
  queue = run;
  return run;
}

export function cancelLoad(): void {
  cancelRunning();
}

/** Adds access logs to those already loaded. */
export function loadLogs(added: NamedFile[]): Promise<void> {
  return runLoad((onProgress) => {
    files.value = [...files.peek(), ...added];
    return engine.log.load(added, loadOptions.peek(), onProgress);
  });
}

/** Reads the present files again in another way. */
export function reloadLogs(options: LoadOptions, kept = files.peek()): Promise<void> {
  return runLoad(async (onProgress) => {
    await engine.log.clear();
    batch(() => {
      loadOptions.value = options;
      files.value = kept;
      failures.value = [];
    });
    await engine.log.load(kept, options, onProgress);
  });
}

/** Forgets all loaded logs. */
export async function clearLogs(): Promise<void> {
  if (loading.peek()) cancelLoad();
  await queue;
  await engine.log.clear();
  batch(() => {
    files.value = [];
    summary.value = null;
    loadOptions.value = {};
    lastLoad.value = null;
    failures.value = [];
    pageState.value = "idle";
    dataChanged();
  });
}
