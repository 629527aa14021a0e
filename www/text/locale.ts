import { computed, signal } from "@preact/signals";

export type Language = "en" | "pt";

export const language = signal<Language>("en");

const wanted = globalThis.navigator?.languages ?? [];

/** The first of the browser's languages that the page speaks. */
export function browserLanguage(): Language {
  return wanted.find((tag) => /^(en|pt)\b/.test(tag))?.startsWith("pt") ? "pt" : "en";
}

/** English readers keep their own region's order of day and month. */
const english = wanted.find((tag) => /^en-[A-Z]{2}$/.test(tag)) ?? "en-US";

export const locale = computed(() => (language.value === "pt" ? "pt-BR" : english));
