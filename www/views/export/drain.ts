import type { NextBatch } from "./rows";
import type { Bytes } from "./save";

/** For a worker: the batches that the page hands over, each asked for before the last is used. */
export async function* drain(next: NextBatch): AsyncGenerator<Bytes> {
  let ahead = next();
  for (let batch = await ahead; batch; batch = await ahead) {
    ahead = next();
    ahead.catch(() => {});
    yield batch;
  }
}
