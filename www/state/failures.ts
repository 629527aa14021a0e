import { signal } from "@preact/signals";

/** Errors shown above the section until they are dismissed. */
export const failures = signal<unknown[]>([]);

export function showFailure(error: unknown): void {
  if (!failures.peek().includes(error)) failures.value = [...failures.peek(), error];
}

/** Runs something that the user asked for, and shows its failure. A closed picker is none. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof DOMException && error.name === "AbortError")) showFailure(error);
  }
}
