import { signal } from "@preact/signals";

export interface Step {
  label: string;
  fraction?: number;
}

export interface Control {
  signal: AbortSignal;
  report: (label: string, fraction?: number) => void;
}

/** Long work with progress and Cancel. It goes on while the user looks at another section. */
export class Job {
  readonly step = signal<Step | null>(null);
  readonly error = signal<unknown>(null);
  #controller = new AbortController();

  get running(): boolean {
    return this.step.value !== null;
  }

  async run(label: string, work: (control: Control) => Promise<void>): Promise<void> {
    if (this.step.peek()) return;
    this.#controller = new AbortController();
    const { signal } = this.#controller;
    const report = (label: string, fraction?: number) => {
      if (!signal.aborted) this.step.value = { label, fraction };
    };
    this.error.value = null;
    report(label);
    try {
      await work({ signal, report });
    } catch (error) {
      if (!signal.aborted) this.error.value = error;
    }
    this.#controller.abort();
    this.step.value = null;
  }

  cancel = (): void => this.#controller.abort();
}

/** Rejects when `signal` is aborted, or `worker` fails in a way that no call would report. */
export function interruption(worker: Worker, reason: string, signal?: AbortSignal): Promise<never> {
  const interrupted = new Promise<never>((_, reject) => {
    worker.addEventListener("error", () => reject(new Error(reason)));
    signal?.addEventListener("abort", () => reject(signal.reason));
    signal?.throwIfAborted();
  });
  interrupted.catch(() => {});
  return interrupted;
}
