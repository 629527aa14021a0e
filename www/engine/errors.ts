import type { Message, Mistake } from "./types";

/** A failure that the engine explains. `mistake` points into the text that the user typed. */
export class EngineError extends Error {
  constructor(
    readonly detail: Message,
    readonly mistake?: Mistake,
  ) {
    super(detail.text);
    this.name = "EngineError";
  }
}

/** WebAssembly throws its failures as JSON text, which also crosses between workers whole. */
export function revived(thrown: unknown): unknown {
  if (typeof thrown !== "string" || !thrown.startsWith('{"message":')) return thrown;
  const failure: Mistake | { message: Message } = JSON.parse(thrown);
  return new EngineError(failure.message, "start" in failure ? failure : undefined);
}

/** Whether the engine ended because the second part of its module could not be fetched. */
export const isRestMissing = (error: Error) => error.message === "rest-missing";
