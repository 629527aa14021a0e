/** What is loaded. */
import { computed, signal } from "@preact/signals";
import type { EngineInfo, NamedFile, Progress, Summary } from "../engine/types";

/** Null until the engine is ready. */
export const engineInfo = signal<EngineInfo | null>(null);

/** The files given to the log engine, in order, whether or not they held requests. */
export const files = signal<NamedFile[]>([]);

/** The summary under the current view, or null while nothing is loaded. */
export const summary = signal<Summary | null>(null);

/** Null unless a load is running. */
export const progress = signal<Progress | null>(null);
export const loading = computed(() => progress.value !== null);

/** Grows whenever the engine's rows change. */
export const dataVersion = signal(0);

/** Tells every query to ask again. */
export function dataChanged(): void {
  dataVersion.value = dataVersion.peek() + 1;
}
