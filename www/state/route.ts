/** Where the user is and what they filter by. Every change is a step in the browser's history. */
import { computed, signal } from "@preact/signals";
import type { View } from "../engine/types";
import { parseFragment, printFragment, type Route } from "./fragment";

const route = signal(parseFragment(location.hash));

addEventListener("popstate", () => {
  route.value = parseFragment(location.hash);
});

// Going through text keeps the object, and so every query's answer, while only the section changes.
const viewText = computed(() => JSON.stringify(route.value.view));
export const view = computed<View>(() => JSON.parse(viewText.value));
export const sectionId = computed(() => route.value.section);

export interface Destination {
  /** A new section starts without the old one's parameters. */
  section?: string;
  view?: Partial<View>;
  /** "" removes a parameter. */
  params?: Record<string, string>;
}

function resolve(from: Route, to: Destination): Route {
  const section = to.section ?? from.section;
  const kept = section === from.section ? from.params : {};
  return { section, view: { ...from.view, ...to.view }, params: { ...kept, ...to.params } };
}

/** For a link: `<a href={href({ section: "rows", view: { filter } })}>`. */
export function href(to: Destination): string {
  return printFragment(resolve(route.value, to));
}

/** With `replace`, Back skips this step: use it while the user types. */
export function goTo(to: Destination, { replace = false } = {}): void {
  const fragment = printFragment(resolve(route.peek(), to));
  if (fragment === printFragment(route.peek())) return;
  history[replace ? "replaceState" : "pushState"](null, "", fragment);
  route.value = parseFragment(fragment);
}

/** A parameter of the current section, or "". */
export function param(name: string): string {
  return route.value.params[name] ?? "";
}
