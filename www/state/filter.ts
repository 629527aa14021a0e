import { engine } from "../engine";
import type { Term } from "../engine/types";
import { goTo, view } from "./route";

export function setFilter(filter: string): void {
  goTo({ view: { filter: filter.trim() } });
}

/** The terms of a filter, or the whole of it as one if it has a mistake. */
export async function termsOf(filter: string): Promise<Term[]> {
  if (filter.trim() === "") return [];
  const checked = await engine.log.terms(filter);
  return "ok" in checked ? checked.ok : [{ text: filter, column: null, negated: false }];
}

/** The current filter with these terms as well. */
export function withTerms(terms: string): string {
  return `${view.value.filter} ${terms}`.trim();
}

interface AddOptions {
  /** Leave the term's rows out instead. */
  exclude?: boolean;
  /** Columns whose earlier terms give way, as a period does to a shorter one inside it. */
  replacing?: string[];
  /** Also go to this section, in the same step of history. */
  section?: string;
}

/** Narrows the whole report by one or more terms. Those already there are not repeated. */
export async function addTerm(
  term: string,
  { exclude, replacing = [], section }: AddOptions = {},
): Promise<void> {
  const opposite = term.startsWith("-") ? term.slice(1) : `-${term}`;
  const [current, added] = await Promise.all([
    termsOf(view.peek().filter),
    termsOf(exclude ? opposite : term),
  ]);
  const kept = current.filter((old) => old.negated || !replacing.includes(old.column ?? ""));
  const texts = new Set([...kept, ...added].map(({ text }) => text));
  goTo({ section, view: { filter: [...texts].join(" ") } });
}

/** Narrows the report to the rows where a column has exactly this value, or to the others. */
export async function addValue(column: string, value: string, exclude = false): Promise<void> {
  await addTerm(await engine.log.term(column, value), { exclude });
}

/** Whether a click or key press asks to exclude rather than to pick. */
export function excludes(event: MouseEvent | KeyboardEvent): boolean {
  return event.altKey || event.ctrlKey || event.metaKey;
}
