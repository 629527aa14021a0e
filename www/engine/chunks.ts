/** Reads a file a chunk at a time. */

export interface Chunks {
  /** A chunk holds only until the next read. */
  read(): Promise<ReadableStreamReadResult<Uint8Array>>;
  cancel(): Promise<void>;
}

const CHUNK_BYTES = 1 << 20;

/** Reusing one buffer spares the browser a quarter of its work. Not every browser can. */
export function chunksOf(file: Blob): Chunks {
  const stream = file.stream();
  let reader: ReadableStreamBYOBReader;
  try {
    reader = stream.getReader({ mode: "byob" });
  } catch {
    return stream.getReader();
  }
  let buffer = new ArrayBuffer(Math.min(CHUNK_BYTES, file.size + 1));
  return {
    async read() {
      const result = await reader.read(new Uint8Array(buffer));
      buffer = result.value?.buffer ?? buffer;
      return result;
    },
    cancel: () => reader.cancel(),
  };
}
