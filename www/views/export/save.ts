/** Hands a stream of bytes to the browser's downloads without holding much of it in memory. */
import { download } from "../../ui";
import { createTemporary, type TemporaryFile } from "./temporary";

export type Bytes = Uint8Array<ArrayBuffer>;
export type Store = (bytes: Bytes) => Promise<void>;

export interface Saved {
  name: string;
  bytes: number;
}

const MOST_IN_MEMORY = 64e6;

/** No event tells that a download has ended, so a file stays for as long as a slow disk needs. */
const keptMs = (bytes: number) => 60_000 + bytes / 10_000;

interface Spill {
  file: TemporaryFile;
  stream: FileSystemWritableFileStream;
}

/** Undefined where there is no private storage, as in some private windows. */
async function openSpill(): Promise<Spill | undefined> {
  const file = await createTemporary().catch(() => undefined);
  try {
    return file && { file, stream: await file.handle.createWritable() };
  } catch {
    await file?.remove();
  }
}

/** `produce` stores the bytes and gives the file's name. If it fails, nothing is downloaded. */
export async function save(produce: (store: Store) => Promise<string>): Promise<Saved> {
  const held: Blob[] = [];
  let bytes = 0;
  let spilling: Promise<Spill | undefined> | undefined;
  const store: Store = async (part) => {
    held.push(new Blob([part]));
    bytes += part.length;
    if (bytes > MOST_IN_MEMORY) spilling ??= openSpill();
    await (await spilling)?.stream.write(new Blob(held.splice(0)));
  };
  try {
    const name = await produce(store);
    const spill = await spilling;
    await spill?.stream.close();
    const content = spill ? [await spill.file.handle.getFile()] : held;
    download(name, new Blob(content, { type: "application/octet-stream" }));
    if (spill) setTimeout(spill.file.remove, keptMs(bytes));
    return { name, bytes };
  } catch (error) {
    const spill = await spilling;
    await spill?.stream.abort().catch(() => {});
    await spill?.file.remove();
    throw error;
  }
}
