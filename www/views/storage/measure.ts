/** Writes the rows in every chosen way and counts the bytes. Nothing is estimated or kept. */
import { signal } from "@preact/signals";
import { proxy } from "comlink";
import type { SortKey } from "../../engine/calls/export";
import type { View } from "../../engine/types";
import { dataVersion, view } from "../../state";
import { t } from "../../text";
import { Job } from "../export/job";
import { withModule } from "../export/module";
import { batchesOf, withRows } from "../export/rows";
import type { Compression, Format } from "../export/types";

export interface Encoding {
  format: Format;
  compression: Compression;
}

export interface Measure extends Encoding {
  order: SortKey[];
  bytes: number;
}

export interface Measured {
  view: View;
  dataVersion: number;
  rows: number;
  columns: string[];
  measures: Measure[];
}

export const labJob = new Job();
export const measured = signal<Measured | null>(null);

export function orderName(order: SortKey[]): string {
  const names = order.map(({ column, descending }) => (descending ? `${column}:desc` : column));
  return names.join(", ") || t("Log order");
}

/** Each order is sorted once and feeds all encodings. Its sizes show as soon as it is done. */
export function measure(encodings: Encoding[], orders: SortKey[][], columns: string[]) {
  const all = encodings.map((one) => ({
    ...one,
    header: true,
    spreadsheet: false,
    partition_by: [],
  }));
  const asked = { view: view.peek(), dataVersion: dataVersion.peek(), columns };
  return labJob.run(t("Preparing the rows…"), async ({ signal, report }) => {
    const measures: Measure[] = [];
    measured.value = null;
    for (const [index, order] of orders.entries()) {
      const label = t("Writing: {0}", orderName(order));
      const onProgress = (done: number) => report(label, (index + done) / orders.length);
      await withRows(asked.view, order, columns, async (rows) => {
        const layout = await rows.batch(0, 0, columns);
        const next = proxy(batchesOf(rows, columns, onProgress));
        const sizes = await withModule((module) => module.measure(all, layout, next), signal);
        measures.push(...encodings.map((one, at) => ({ ...one, order, bytes: sizes[at] ?? 0 })));
        measured.value = { ...asked, rows: rows.count, measures: [...measures] };
      });
    }
  });
}
