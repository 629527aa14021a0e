/** Starts the engine, and starts it again when it crashes. */
import { batch, signal } from "@preact/signals";
import { onEngineCrash, startEngine } from "../engine";
import { isRestMissing } from "../engine/errors";
import type { NamedFile } from "../engine/types";
import { prepareSite } from "../site";
import { dataChanged, engineInfo, files, summary } from "./data";
import { failures, showFailure } from "./failures";
import { loadAfter, pageState } from "./load";

/** After a crash, the files that were lost with it. */
export const crash = signal<{ files: NamedFile[] } | null>(null);

/** Grows with each new engine, which knows nothing of what the last one was given. */
export const engineGeneration = signal(0);

async function start(): Promise<void> {
  engineInfo.value = await startEngine();
}

/** The page becomes idle once the engine and `page` are both ready. */
export async function launchEngine(page: Promise<unknown>): Promise<void> {
  onEngineCrash(recover);
  const started = prepareSite().then(start);
  loadAfter(started);
  try {
    await Promise.all([started, page]);
    if (pageState.peek() === "starting") pageState.value = "idle";
  } catch (error) {
    showFailure(error);
    pageState.value = "failed";
  }
}

function recover(cause: Error): void {
  // A new engine would be asked for the same view, and end in the same way.
  if (isRestMissing(cause)) {
    batch(() => {
      failures.value = [cause];
      summary.value = null;
      pageState.value = "failed";
    });
    return;
  }
  const restarted = start().then(() => {
    batch(() => {
      // The calls that the crash broke off have failed by now, and its notice speaks for them.
      failures.value = [];
      engineGeneration.value++;
      dataChanged();
    });
  }, showFailure);
  loadAfter(restarted);
  batch(() => {
    crash.value = { files: files.peek() };
    files.value = [];
    summary.value = null;
    pageState.value = "failed";
  });
}
