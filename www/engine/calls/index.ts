/** All that the page may call, a group for each feature. */
import { bench } from "./bench";
import { exporting } from "./export";
import { live } from "./live";
import { log } from "./log";

export const calls = {
  bench,
  live,
  export: exporting,
  log,
};

export type Calls = typeof calls;
