/**
 * Files in the browser's private storage, which hold a large export until it is downloaded. Each
 * is locked while its tab needs it, so an unlocked one was left by a tab that closed.
 */
const FOLDER = "exports";

export interface TemporaryFile {
  handle: FileSystemFileHandle;
  remove: () => Promise<void>;
}

async function folder(create: boolean): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create });
}

export async function createTemporary(): Promise<TemporaryFile> {
  const parent = await folder(true);
  const name = `export-${crypto.randomUUID()}`;
  const unlock = await new Promise<() => void>((locked, refused) => {
    navigator.locks.request(name, () => new Promise<void>(locked)).catch(refused);
  });
  const handle = await parent.getFileHandle(name, { create: true });
  // What cannot be removed now is a leftover at the next start.
  return { handle, remove: () => parent.removeEntry(name).then(unlock, unlock) };
}

export async function removeLeftovers(): Promise<void> {
  try {
    const parent = await folder(false);
    for await (const name of parent.keys()) {
      const remove = (lock: Lock | null) => lock && parent.removeEntry(name);
      await navigator.locks.request(name, { ifAvailable: true }, remove);
    }
  } catch {
    // There is no such folder, or no private storage at all.
  }
}
