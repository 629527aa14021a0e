import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { root, scratch } from "./files.ts";
import { spark } from "./peers.ts";

/** A running Spark that takes the programs which `--pyspark` prints. */
export function startSpark() {
  const { python, env } = spark();
  const child = spawn(python, [join(root, "tests/support/spark_programs.py")], {
    cwd: scratch(),
    env: { ...process.env, ...env },
  });
  let said = "";
  child.stderr.on("data", (chunk) => {
    said += chunk;
  });
  const ended = once(child, "exit");
  const outcomes = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    /** The seconds leave Spark's start-up out. */
    async run(program: string): Promise<{ seconds: number; answer: unknown }> {
      child.stdin.write(`${JSON.stringify(program)}\n`);
      const { value, done } = await outcomes.next();
      if (done) throw new Error(`Spark ended:\n${said}`);
      const { printed, failure, seconds } = JSON.parse(value);
      if (failure) throw new Error(`${failure}\n${program}`);
      return { seconds, answer: JSON.parse(printed).result };
    },
    async stop(): Promise<void> {
      child.stdin.end();
      await ended;
    },
  };
}
