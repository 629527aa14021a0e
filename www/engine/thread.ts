/** One thread of the pool. It shares the coordinator's module and memory. */
import { expose } from "comlink";
import init, { join_pool } from "../generated/threads/logdrop.js";
import type { Shared } from "./module";

const thread = {
  async prepare({ module, memory }: Shared): Promise<void> {
    await init({ module_or_path: module, memory });
  },
  /** It ends only when the thread crashes. */
  work: join_pool,
};

export type Thread = typeof thread;
expose(thread);
