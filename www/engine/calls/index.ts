/** All that the page may call, a group for each feature. */
import { bench } from "./bench";
import { log } from "./log";

export const calls = {
  bench,
  log,
};

export type Calls = typeof calls;
