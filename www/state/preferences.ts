/** The reader's theme and language: all that the page keeps between visits. */
import { computed, signal } from "@preact/signals";
import { browserLanguage, type Language, setLanguage } from "../text";

export type Theme = "system" | "light" | "dark";

// Storage throws where the user has blocked it; the choice then lasts for this visit.
function recall(name: string): string | null {
  try {
    return localStorage.getItem(`logdrop.${name}`);
  } catch {
    return null;
  }
}

function remember(name: string, value: string): void {
  try {
    localStorage.setItem(`logdrop.${name}`, value);
  } catch {}
}

const storedTheme = recall("theme");
export const theme = signal<Theme>(
  storedTheme === "light" || storedTheme === "dark" ? storedTheme : "system",
);

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener("change", ({ matches }) => {
  systemIsDark.value = matches;
});

/** While true, the page is light and all of it counts as in sight. */
export const printing = signal(false);

export const dark = computed(
  () => !printing.value && (theme.value === "system" ? systemIsDark.value : theme.value === "dark"),
);

export function chooseTheme(chosen: Theme): void {
  remember("theme", chosen);
  theme.value = chosen;
}

export function chooseLanguage(chosen: Language): Promise<void> {
  remember("language", chosen);
  return setLanguage(chosen);
}

export function preferredLanguage(): Language {
  const stored = recall("language");
  return stored === "en" || stored === "pt" ? stored : browserLanguage();
}
