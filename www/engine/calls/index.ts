/** All that the page may call, a group for each feature. */
import { bench } from "./bench";
import { live } from "./live";
import { log } from "./log";

export const calls = {
  bench,
  live,
  log,
};

export type Calls = typeof calls;
