import { cpus, totalmem } from "node:os";
import { basename } from "node:path";
import { Failure } from "../../www/scripts/run.js";
import { Bench, type Settings } from "./bench.ts";

type Part = (bench: Bench) => Promise<void>;

const files = import.meta.glob<Part>("./parts/*.ts", { eager: true, import: "default" });
const parts = new Map(Object.entries(files).map(([path, part]) => [basename(path, ".ts"), part]));

export const partNames = [...parts.keys()];

/** Prints Markdown. A missed target is a finding; a part that breaks or disagrees is a failure. */
export async function runParts(names: string[], settings: Settings): Promise<void> {
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB of memory.`);
  console.log(`All logs are synthetic, of ${settings.lines} lines unless stated.`);
  const bench = new Bench(settings);
  const broken = [];
  for (const name of names) {
    console.log(`\n## ${name}\n`);
    const start = performance.now();
    try {
      await parts.get(name)?.(bench);
    } catch (error) {
      console.error(error);
      broken.push(name);
    }
    console.error(`<== ${name}: ${Math.round((performance.now() - start) / 1000)} s`);
  }
  console.log("\n## Targets\n\n| measure | result | target | |\n| --- | --- | --- | --- |");
  for (const { line } of bench.targets) console.log(line);
  const met = bench.targets.filter((target) => target.met).length;
  console.log(`\n${met} of ${bench.targets.length} targets are met.`);
  if (broken.length > 0) throw new Failure(`These parts failed: ${broken.join(", ")}`);
}
