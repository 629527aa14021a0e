/** Lets one worker talk to another that the page started for it. See engine/pool.ts for why. */

/** DuckDB's messages hold their bytes in `data`, alone or in a list. */
function buffersOf({ data }: { data?: unknown }): ArrayBuffer[] {
  return [data]
    .flat()
    .flatMap((part) => (part instanceof Uint8Array ? [part.buffer as ArrayBuffer] : []));
}

/** A port that stands for DuckDB's `worker`. Bytes are handed on and not copied. */
export function portTo(worker: Worker): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => worker.postMessage(data, buffersOf(data));
  worker.onmessage = ({ data }) => port1.postMessage(data, buffersOf(data));
  return port2;
}
