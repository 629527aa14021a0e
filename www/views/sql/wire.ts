/** Reads logdrop-batch's wire format, whose buffers are already laid out as Arrow's. */
import type { Bytes } from "../export/save";

/** In the order of the Rust enum `Kind`. */
const SQL_TYPES = ["VARCHAR", "INTEGER", "BIGINT", "DOUBLE", "TIMESTAMP", "BOOLEAN"] as const;
export type SqlType = (typeof SQL_TYPES)[number];

export interface WireColumn {
  name: string;
  type: SqlType;
  validity: Bytes;
  /** For text, the offsets. For a Boolean, a byte a row. */
  values: Bytes;
  text?: Bytes;
  /** The column's whole stretch of the wire. */
  whole: Bytes;
}

export function readWire(wire: Bytes): WireColumn[] {
  const lengths = new DataView(wire.buffer, wire.byteOffset);
  let end = 0;
  const take = () => {
    const start = end + 4;
    end = start + lengths.getUint32(end, true);
    return wire.subarray(start, end);
  };
  const columns: WireColumn[] = [];
  while (end < wire.length) {
    const start = end;
    const name = new TextDecoder().decode(take());
    const type = SQL_TYPES[take()[0] as number] as SqlType;
    const [validity, values] = [take(), take()];
    const text = type === "VARCHAR" ? take() : undefined;
    columns.push({ name, type, validity, values, text, whole: wire.subarray(start, end) });
  }
  return columns;
}

/** A batch of only these columns, in this order. */
export function pickColumns(wire: Bytes, names: string[]): Bytes {
  const all = readWire(wire);
  const parts = names.flatMap((name) => all.find((column) => column.name === name)?.whole ?? []);
  const picked = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let end = 0;
  for (const part of parts) {
    picked.set(part, end);
    end += part.length;
  }
  return picked;
}
