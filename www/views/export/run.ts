/** One export, from the user's choices to the download. */
import { signal } from "@preact/signals";
import { proxy } from "comlink";
import type { SortKey } from "../../engine/calls/export";
import { files, view } from "../../state";
import { t } from "../../text";
import { type Control, Job } from "./job";
import { withModule } from "./module";
import { batchesOf, type Rows, withRows } from "./rows";
import { type Saved, type Store, save } from "./save";
import type { Options } from "./types";

export interface Plan {
  options: Options;
  columns: string[];
  sort: SortKey[];
  partitionLimit: number;
}

export const exportJob = new Job();
export const lastExport = signal<(Saved & { rows: number; seconds: number }) | null>(null);

/** The one log's name without its folder and extensions, in letters that are safe everywhere. */
function stem(): string {
  const [only, ...others] = files.peek();
  const name = others.length === 0 ? only?.name.split("/").at(-1)?.split(".")[0] : "";
  return name?.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 80) || "requests";
}

function write(plan: Plan, rows: Rows, store: Store, { signal, report }: Control) {
  const keys = plan.options.partition_by;
  const columns = [...new Set([...plan.columns, ...keys])];
  return withModule(async (module) => {
    if (keys.length > 0) {
      const next = batchesOf(rows, keys, (done) => report(t("Counting partitions…"), done));
      await module.checkPartitions(plan.partitionLimit, proxy(next));
    }
    const layout = await rows.batch(0, 0, columns);
    const next = batchesOf(rows, columns, (done) => report(t("Writing…"), done));
    return module.write(stem(), plan.options, layout, proxy(next), proxy(store));
  }, signal);
}

export function runExport(plan: Plan): Promise<void> {
  return exportJob.run(t("Preparing the rows…"), async (control) => {
    const started = performance.now();
    lastExport.value = null;
    const byFolder = plan.options.partition_by.map((column) => ({ column, descending: false }));
    await withRows(view.peek(), [...byFolder, ...plan.sort], plan.columns, async (rows) => {
      const saved = await save((store) => write(plan, rows, store, control));
      const seconds = (performance.now() - started) / 1000;
      lastExport.value = { ...saved, rows: rows.count, seconds };
    });
  });
}
