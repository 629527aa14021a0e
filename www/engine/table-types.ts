/** Mirrors the serde types of logdrop-sheet. */
import type { Message } from "./types";

export type Encoding = "utf-8" | "utf-16" | "windows-1252" | "cp850" | "mac-roman";

export interface Dialect {
  separator: string;
  quotes: boolean;
  title_lines: number;
  header: boolean;
  skip_rules: boolean;
}

export interface Choices extends Partial<Dialect> {
  encoding?: Encoding;
  footer_rows?: number;
  decimal?: string;
}

export type ColumnKind = "text" | "integer" | "decimal";

export interface Description {
  /** A table that is read again gets a new one. */
  id: number;
  name: string;
  rows: number;
  columns: { name: string; kind: ColumnKind }[];
  dialect: Dialect;
  encoding: Encoding;
  decimal: string;
  title: string | null;
  rule_lines: number;
  footer_rows: number;
  warnings: Message[];
  problem: Message | null;
}

export interface Condition {
  column: number;
  test: "=" | "!=" | "<" | "<=" | ">" | ">=" | "~";
  value: string;
}

export interface TableQuery {
  distinct: boolean;
  conditions: Condition[];
  sort?: { column: number; descending: boolean };
}

export interface Grouping {
  by: number;
  of?: number;
  order: "count" | "sum" | "mean" | "key";
}

export interface Group {
  key: string;
  count: number;
  sum: number | null;
  mean: number | null;
}

export interface TableRows {
  total: number;
  duplicates: number;
  rows: string[][];
}

export interface TableGroups {
  total: number;
  groups: Group[];
}

export interface Profile {
  name: string;
  kind: ColumnKind;
  empty: number;
  distinct: number;
  commonest: [string, number] | null;
  min: number | null;
  max: number | null;
  sum: number | null;
  mean: number | null;
}
