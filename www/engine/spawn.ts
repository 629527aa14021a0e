/** Starts the coordinator: the worker that owns the engine and its thread pool. */
export function spawnWorker(): Worker {
  return new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
}
