/** The notices that the user has closed, so that they stay closed in every section. */
import { signal } from "@preact/signals";

const closed = signal<string[]>([]);

/** A new load is new news, even where it says the same. */
export function reopenNotices(): void {
  closed.value = closed.peek().filter((key) => key === "unthreaded");
}

export function dismissed(key: string): boolean {
  return closed.value.includes(key);
}

export function dismiss(key: string): void {
  closed.value = [...closed.peek(), key];
}
