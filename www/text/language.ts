import { batch, signal } from "@preact/signals";
import { isRestMissing } from "../engine/errors";
import type { Message } from "../engine/types";
import { formatNumber } from "./format";
import { type Language, language } from "./locale";

/** What a file in `pt/` exports. */
export interface Catalogue {
  /** By the English text given to `t`. */
  page?: Record<string, string>;
  /** By the code of an engine message. */
  messages?: Record<string, string>;
}

const catalogue = signal<Catalogue>({});

export async function setLanguage(next: Language): Promise<void> {
  const loaded = next === "pt" ? (await import("./portuguese")).portuguese : {};
  batch(() => {
    catalogue.value = loaded;
    language.value = next;
  });
}

function fill(template: string, args: (string | number)[]): string {
  return template.replace(/\{(\d+)\}/g, (placeholder, index) => {
    const argument = args[Number(index)] ?? placeholder;
    return typeof argument === "number" ? formatNumber(argument) : argument;
  });
}

/**
 * Page text in the reader's language. `english` must be a literal, so that a test can find it.
 * Numbers are formatted locally. Call it while rendering, so that a change of language redraws.
 */
export function t(english: string, ...args: (string | number)[]): string {
  return fill(catalogue.value.page?.[english] ?? english, args);
}

/** An engine message in the reader's language. */
export function say(message: Message): string {
  const template = catalogue.value.messages?.[message.code];
  return template ? fill(template, message.args) : message.text;
}

/** Anything thrown, as a sentence. */
export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (isRestMissing(error)) {
    return t(
      "A part of the engine could not be fetched. Check the connection and reload the page.",
    );
  }
  return "detail" in error && error.detail ? say(error.detail as Message) : error.message;
}
