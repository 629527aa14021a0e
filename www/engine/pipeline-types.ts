/** Mirrors the serde types of logdrop-pipeline. */
import type { Message, Mistake } from "./types";

/** A card holds what was typed into it, which may not be a number yet. */
export type Typed = number | string;

export type Pick =
  | { from: "value" }
  | { from: "key" }
  | { from: "field"; index: Typed; on: string | null }
  | { from: "extract"; pattern: string };

export type Step =
  | { op: "drop"; line: Typed }
  | { op: "map"; pick: Pick }
  | { op: "words"; on: string | null }
  | { op: "filter"; pick: Pick; negated: boolean; test: string; operand: string }
  | { op: "number"; decimal: string | null; or: Typed | null; min: Typed | null }
  | { op: "key-by"; pick: Pick }
  | { op: "sort"; by: "key" | "value"; descending: boolean }
  | { op: "take"; rows: Typed }
  | { op: "cache" | "distinct" | "count-by-key" | "sum-by-key" | "count" | "sum" | "collect" };

export type Cell = string | number;
export type ShownRow = Cell | [Cell, Cell];

export interface Failure {
  row: ShownRow;
  reason: Message;
  origin: [file: string, line: number, text: string] | null;
}

export interface StepReport {
  rows_in: number;
  rows_out: number;
  failed: number;
  samples: ShownRow[];
  failures: Failure[];
}

/** Times are seconds since the run began. */
export interface Task {
  thread: number;
  start: number;
  end: number;
  rows: number;
}

export interface Stage {
  first_step: number;
  last_step: number;
  tasks: Task[];
}

export interface Difference {
  file: string;
  line: number;
  text: string;
  naive: string | null;
  careful: string | null;
}

export interface Differences {
  why: Message;
  lines: number;
  examples: Difference[];
}

export interface Report {
  result: number | ShownRow[];
  /** Of the whole result, of which `result` may hold only the first. */
  rows: number;
  failed: number;
  files: { name: string; lines: number; complete: boolean; problem?: Message }[];
  source: StepReport;
  steps: StepReport[];
  stages: Stage[];
  seconds: number;
  cache?: { bytes: number; first_seconds: number | null };
  differences?: Differences[];
}

/** All that can be said of a pipeline without running it in full. */
export interface Draft {
  /** Absent if the text is not even a list of steps. */
  steps?: { step: Step; span: { start: number; end: number } }[];
  mistake?: Mistake;
  /** A run on the first lines of the first file. */
  preview?: Report;
  program?: string;
}

export interface Lesson {
  name: string;
  pipeline: string;
}
