/** The files that a pipeline can read, and which of them it does. */
import { computed, signal } from "@preact/signals";
import { engine } from "../../engine";
import type { NamedFile } from "../../engine/types";
import { files } from "../../state";
import { t } from "../../text";
import { showsSample } from "../open/open";
import { tableFiles } from "../table/opened";

/** What a lesson is written for. */
export type Material = "log" | "payroll";

export interface Source {
  /** The same for as long as the files are. */
  id: string;
  material: Material;
  label: () => string;
  files: () => Promise<NamedFile[]>;
}

function synthetic(
  material: Material,
  label: () => string,
  make: () => Promise<NamedFile>,
): Source {
  let made: NamedFile | undefined;
  return {
    id: material,
    material,
    label,
    files: async () => {
      made ??= await make();
      return [made];
    },
  };
}

const SYNTHETIC = {
  log: synthetic(
    "log",
    () => t("Synthetic log in NASA's format"),
    () => engine.log.sample(),
  ),
  payroll: synthetic(
    "payroll",
    () => t("Synthetic payroll"),
    () => engine.table.payroll(),
  ),
};

const known = new WeakMap<object, Source>();
let count = 0;

function given(owner: object, material: Material, all: NamedFile[]): Source {
  const first = all[0]?.name ?? "";
  const source = known.get(owner) ?? {
    id: `${++count}`,
    material,
    label: () => (all.length > 1 ? t("{0} and {1} more", first, all.length - 1) : first),
    files: async () => all,
  };
  known.set(owner, source);
  return source;
}

/** Files given to a pipeline alone, which the report never sees. */
const own = signal<Source[]>([]);

/** The user's files come before the synthetic ones, and so are the default. */
export const sources = computed(() => [
  ...own.value,
  ...(files.value.length > 0 && !showsSample.value ? [given(files.value, "log", files.value)] : []),
  ...tableFiles.value.map((file) => given(file, "payroll", [file])),
  ...Object.values(SYNTHETIC),
]);

const chosen = signal<Partial<Record<Material, string>>>({});

export function sourceFor(material: Material): Source {
  return (
    sources.value.find(({ id }) => id === chosen.value[material]) ??
    sources.value.find((source) => source.material === material) ??
    SYNTHETIC[material]
  );
}

export function chooseSource(material: Material, id: string): void {
  chosen.value = { ...chosen.peek(), [material]: id };
}

export function addSource(material: Material, added: NamedFile[]): void {
  if (added.length === 0) return;
  const source = given(added, material, added);
  own.value = [source, ...own.peek()];
  chooseSource(material, source.id);
}

/** The source in the form that the engine takes. */
export async function resolved({ id, files }: Source) {
  return { id, files: await files() };
}
