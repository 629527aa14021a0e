import { signal } from "@preact/signals";
import { proxy } from "comlink";
import { engine } from "../../engine";
import type { Choices } from "../../engine/table-types";
import type { NamedFile } from "../../engine/types";
import { goTo, sectionId } from "../../state";
import { type OpenTable, openTables } from "./opened";

/** Null unless a file is being read. */
export const reading = signal<{ name: string; fraction?: number } | null>(null);

const shownId = signal(0);

export function shownTable(): OpenTable | undefined {
  return openTables.value.find(({ id }) => id === shownId.value) ?? openTables.value.at(-1);
}

export function showTable(id: number): void {
  shownId.value = id;
}

/** Reads a file, in place of any tables that came from it before. */
export async function readTable(source: NamedFile, choices: Choices = {}): Promise<void> {
  const { name } = source;
  reading.value = { name };
  const onProgress = (fraction: number) => {
    if (reading.peek()) reading.value = { name, fraction };
  };
  try {
    const found = await engine.table.open(source, choices, proxy(onProgress));
    const shownName = shownTable()?.name;
    const old = openTables.peek().filter((table) => table.source === source);
    const tables = found.map((description) => ({ ...description, source, choices }));
    openTables.value = [...openTables.peek().filter((table) => !old.includes(table)), ...tables];
    showTable((tables.find((table) => table.name === shownName) ?? tables[0])?.id ?? 0);
    await Promise.all(old.map(({ id }) => engine.table.close(id)));
  } finally {
    reading.value = null;
  }
}

export async function readTables(files: NamedFile[]): Promise<void> {
  for (const file of files) await readTable(file);
}

/** A lesson that gets a payroll goes on with it. Anywhere else, the table is shown. */
export function openDropped(files: NamedFile[]): Promise<void> {
  if (sectionId.peek() !== "lessons") goTo({ section: "table" });
  return readTables(files);
}

export async function closeTable({ id }: OpenTable): Promise<void> {
  openTables.value = openTables.peek().filter((table) => table.id !== id);
  await engine.table.close(id);
}
