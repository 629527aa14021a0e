import { existsSync, readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { basename } from "node:path";
import { Failure } from "../../www/scripts/run.js";
import { Bench, type Settings } from "./bench.ts";

type Part = (bench: Bench) => Promise<void>;

const files = import.meta.glob<Part>("./parts/*.ts", { eager: true, import: "default" });
const parts = new Map(Object.entries(files).map(([path, part]) => [basename(path, ".ts"), part]));

export const partNames = [...parts.keys()];

/** Linux's ticks of work, and those that the host of a virtual machine gave to others instead. */
function ticks(): { worked: number; stolen: number } {
  const line = existsSync("/proc/stat") ? readFileSync("/proc/stat", "utf8").split("\n")[0] : "";
  const [, user = 0, , system = 0, , , , , stolen = 0] = line.split(/ +/).map(Number);
  return { worked: user + system, stolen };
}

/** Prints Markdown. A missed target is a finding; a part that breaks or disagrees is a failure. */
export async function runParts(names: string[], settings: Settings): Promise<void> {
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB of memory.`);
  console.log(`All logs are synthetic, of ${settings.lines} lines unless stated.`);
  const bench = new Bench(settings);
  const broken = [];
  for (const name of names) {
    console.log(`\n## ${name}\n`);
    const [start, before] = [performance.now(), ticks()];
    try {
      await parts.get(name)?.(bench);
    } catch (error) {
      console.error(error);
      broken.push(name);
    }
    const [worked, stolen] = [ticks().worked - before.worked, ticks().stolen - before.stolen];
    if (stolen > 0)
      bench.note("CPU time lost to the host", (100 * stolen) / (worked + stolen), "%");
    console.error(`<== ${name}: ${Math.round((performance.now() - start) / 1000)} s`);
  }
  console.log("\n## Targets\n\n| measure | result | target | |\n| --- | --- | --- | --- |");
  for (const { line } of bench.targets) console.log(line);
  const met = bench.targets.filter((target) => target.met).length;
  console.log(`\n${met} of ${bench.targets.length} targets are met.`);
  if (broken.length > 0) throw new Failure(`These parts failed: ${broken.join(", ")}`);
}
