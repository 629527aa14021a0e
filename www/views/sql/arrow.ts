/** From the engine's batches to the Arrow stream that DuckDB takes. */
import * as arrow from "apache-arrow";
import type { Bytes } from "../export/save";
import { readWire, type WireColumn } from "./wire";

function toData({ type, validity: nullBitmap, values, text }: WireColumn): arrow.Data {
  // A typed array must begin at a multiple of its width, which a part of the wire need not.
  const { buffer } = values.slice();
  switch (type) {
    case "VARCHAR": {
      const valueOffsets = new Int32Array(buffer);
      const length = valueOffsets.length - 1;
      return arrow.makeData({
        type: new arrow.Utf8(),
        length,
        nullBitmap,
        valueOffsets,
        data: text,
      });
    }
    case "INTEGER":
      return arrow.makeData({ type: new arrow.Int32(), nullBitmap, data: new Int32Array(buffer) });
    case "BIGINT":
      return arrow.makeData({
        type: new arrow.Int64(),
        nullBitmap,
        data: new BigInt64Array(buffer),
      });
    case "DOUBLE":
      return arrow.makeData({
        type: new arrow.Float64(),
        nullBitmap,
        data: new Float64Array(buffer),
      });
    case "TIMESTAMP": {
      const type = new arrow.TimestampMillisecond();
      return arrow.makeData({ type, nullBitmap, data: new BigInt64Array(buffer) });
    }
    case "BOOLEAN": {
      const data = new Uint8Array(nullBitmap.length);
      for (let row = 0; row < values.length; row++) data[row >> 3] |= values[row] << (row & 7);
      return arrow.makeData({ type: new arrow.Bool(), length: values.length, nullBitmap, data });
    }
  }
}

/** Columns are named by position, from `c0`: DuckDB would rename those that differ only in case. */
export function toArrowStream(wire: Bytes): Uint8Array {
  const children = readWire(wire).map(toData);
  const fields = children.map(({ type }, index) => new arrow.Field(`c${index}`, type, true));
  const { length } = children[0];
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length, children });
  const batch = new arrow.RecordBatch(new arrow.Schema(fields), rows);
  return arrow.tableToIPC(new arrow.Table(batch), "stream");
}
