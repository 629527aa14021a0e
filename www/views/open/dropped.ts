/** Turns what the user picked or dropped into named files. */
import type { NamedFile } from "../../engine/types";

const LITTER = /(^|\/)(\.[^/]*|__MACOSX|_SUCCESS|Thumbs\.db|desktop\.ini)(\/|$)/;

/** Leaves out what systems put into folders, and orders `access.log.2` before `access.log.10`. */
function tidy(inFolder: NamedFile[]): NamedFile[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  return inFolder
    .filter(({ name }) => !LITTER.test(name.slice(name.indexOf("/"))))
    .sort((a, b) => compare(a.name, b.name));
}

/** A filter picks a file by its name, so a second `a.log` becomes `a (2).log`. */
export function namedApart(added: NamedFile[], present: NamedFile[]): NamedFile[] {
  const taken = new Set(present.map(({ name }) => name));
  return added.map((file) => {
    let { name } = file;
    for (let count = 2; taken.has(name); count++)
      name = file.name.replace(/(\.[^/]*)?$/, ` (${count})$1`);
    taken.add(name);
    return name === file.name ? file : { ...file, name };
  });
}

export function pickedFiles(input: HTMLInputElement): NamedFile[] {
  const all = Array.from(input.files ?? [], (file) => ({
    name: file.webkitRelativePath || file.name,
    file,
  }));
  return input.webkitdirectory ? tidy(all) : all;
}

async function walk(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: NamedFile[][] = [];
  // A reader hands out a folder in batches, and an empty one at the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(walk))));
  }
}

/** Must be called during the drop event, after which the browser empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<NamedFile[]> {
  const items = Array.from(transfer.items, async (item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return tidy(await walk(entry));
    const file = item.getAsFile();
    return file ? [{ name: file.name, file }] : [];
  });
  return (await Promise.all(items)).flat();
}
