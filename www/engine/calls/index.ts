/** All that the page may call, a group for each feature. */
import { bench } from "./bench";
import { exporting } from "./export";
import { insight } from "./insight";
import { live } from "./live";
import { log } from "./log";

export const calls = {
  bench,
  live,
  export: exporting,
  insight,
  log,
};

export type Calls = typeof calls;
