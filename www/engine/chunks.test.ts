import { expect, test } from "vitest";
import { chunksOf } from "./chunks";

const bytes = Uint8Array.from({ length: 2_500_000 }, (_, at) => at % 251);

async function readAll(file: Blob) {
  const [chunks, copies] = [chunksOf(file), []];
  for (let next = await chunks.read(); !next.done; next = await chunks.read())
    copies.push(Buffer.from(next.value));
  return Buffer.concat(copies);
}

test.each([0, 1, bytes.length])("a file of %i bytes is read whole", async (size) => {
  const expected = bytes.subarray(0, size);
  expect((await readAll(new Blob([expected]))).equals(expected)).toBe(true);
});

test("a browser that cannot fill our buffer gives its own chunks", async () => {
  const file = new Blob([bytes]);
  const withoutByteStreams = file.stream().pipeThrough(new TransformStream());
  file.stream = () => withoutByteStreams;
  expect((await readAll(file)).equals(bytes)).toBe(true);
});
