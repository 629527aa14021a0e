/** Knows whether anything on screen still waits for an answer. */
import { batch } from "@preact/signals";
import { nextTask } from "../engine/task";

const pending = new Set<Promise<unknown>>();

export function track<T>(work: Promise<T>): Promise<T> {
  const finished: Promise<unknown> = work.catch(() => {}).then(() => pending.delete(finished));
  pending.add(finished);
  return work;
}

/** Resolves once all answers are drawn, including those that the drawing itself asked for. */
export async function drawn(): Promise<void> {
  do {
    await Promise.all(pending);
    // Preact and uPlot draw in microtasks, which all run before the next task.
    await nextTask();
  } while (pending.size > 0);
}

/**
 * Wraps a job so that it never runs twice at once. Calls made meanwhile become one further run,
 * which keeps stale questions out of the engine's queue.
 */
export function coalesce(job: () => Promise<void>): () => void {
  let running = false;
  let wanted = false;
  async function drain() {
    running = true;
    try {
      while (wanted) {
        wanted = false;
        await job();
      }
    } finally {
      running = false;
    }
  }
  return () => {
    wanted = true;
    if (!running) void track(drain());
  };
}

/** How long an answer waits for the others, before it is shown without them. */
const HOLD_MS = 60;

let unanswered = 0;
let held: (() => void)[] = [];
let holding: ReturnType<typeof setTimeout> | undefined;

function release(): void {
  clearTimeout(holding);
  holding = undefined;
  const shows = held;
  held = [];
  batch(() => {
    for (const show of shows) show();
  });
}

/**
 * Shows an answer along with those asked for at the same time. One frame then serves them all,
 * where a frame for each would take the CPU from the engine. `answer` must not reject.
 */
export async function showTogether<T>(
  answer: Promise<T>,
  show: (answer: T) => void,
): Promise<void> {
  unanswered++;
  const value = await answer.finally(() => unanswered--);
  await new Promise<void>((shown) => {
    held.push(() => show(value), shown);
    if (unanswered === 0) release();
    else holding ??= setTimeout(release, HOLD_MS);
  });
}
