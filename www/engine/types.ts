/** What the engine takes and gives. Each type mirrors a serde type of the same name in Rust. */

/** A sentence from the engine. `text` is English; `code` and `args` let the page translate it. */
export interface Message {
  code: string;
  text: string;
  args: string[];
}

/** A message about part of a typed text. `start` and `end` are UTF-8 byte offsets. */
export interface Mistake {
  message: Message;
  start: number;
  end: number;
}

/** Everything that decides which rows a query sees and how it reads them. */
export interface View {
  filter: string;
  /** An IANA name such as "UTC", or "" for each line's own offset. */
  zone: string;
  /** Take the client from the forwarded address. */
  forwarded: boolean;
  /** Mask addresses. */
  mask: boolean;
}

export interface CustomFormat {
  log_format: string;
  date_format?: string;
  time_format?: string;
}

export interface LoadOptions {
  format?: CustomFormat;
  /** Keep only the rows that match. */
  filter?: string;
  /** The settings under which `filter` is read. */
  view?: View;
  drop_query?: boolean;
  /** Continues the file of the same name, if that too was loaded with `append`. */
  append?: boolean;
}

/** A file to load, with its path inside a dropped folder as its name. */
export interface NamedFile {
  name: string;
  file: Blob;
}

export interface Progress {
  /** Bytes of the files as they are on disk, for this load. */
  bytes_read: number;
  bytes_total: number;
  lines: number;
  seconds: number;
  memory: Memory;
}

export interface Memory {
  used: number;
  budget: number;
}

export interface Totals {
  lines: number;
  requests: number;
  rejected: number;
  skipped: number;
  hosts: number;
  not_found: number;
  bytes: number;
  /** The first and last request on the view's clock, such as "1995-07-01T00:00:01". */
  first?: string;
  last?: string;
}

export interface RejectedLine {
  file: string;
  line: number;
  text: string;
  reason: Message;
}

export interface FileSummary extends Totals {
  name: string;
  /** Such as "common", or "unknown". */
  format: string;
  complete: boolean;
  /**
   * Why the file is incomplete or gave no request. The page acts on the codes "cancelled",
   * "memory-budget" and "no-log-lines".
   */
  problem?: Message;
  warnings: Message[];
}

export interface Summary {
  total: Totals;
  files: FileSummary[];
  rejected_lines: RejectedLine[];
  rejected_reasons: { reason: Message; lines: number }[];
  /** The panels for which the loaded logs have data. */
  panels: PanelId[];
  /** The columns that hold a value somewhere, in the order of the row view. */
  columns: string[];
  /** Requests before the filter. */
  rows: number;
  /** False for a merged summary, which has the seven core panels and nothing to filter. */
  has_rows: boolean;
  memory: Memory;
}

export type PanelId =
  | "hosts"
  | "urls"
  | "methods"
  | "statuses"
  | "not_found_urls"
  | "days"
  | "not_found_days"
  | "weeks"
  | "months"
  | "hours"
  | "weekdays"
  | "pages"
  | "static_files"
  | "folders"
  | "file_types"
  | "paths"
  | "patterns"
  | "not_found_referrers"
  | "server_errors"
  | "subnets"
  | "top_level_domains"
  | "users"
  | "agents"
  | "browsers"
  | "systems"
  | "bots"
  | "crawlers"
  | "crawler_kinds"
  | "countries"
  | "networks"
  | "referrers"
  | "referring_sites"
  | "search_phrases"
  | "vhosts"
  | "protocols"
  | "cache_statuses"
  | "mime_types"
  | "tls_versions"
  | "files";

export interface PanelQuery {
  panel: PanelId;
  /** Without it, dates are in order and the rest ranked by requests. */
  sort?: { by: "key" | "requests" | "visitors" | "bytes"; descending: boolean };
  /** Keeps the keys that hold this text, in any letter case. */
  search?: string;
  /** For "folders": the folder whose children are wanted, or else "/". Folder keys end in "/". */
  under?: string;
  offset: number;
  /** 0 means all. */
  limit: number;
  /** Leaves `visitors` null, which is faster. */
  skip_visitors?: boolean;
}

export interface PanelRow {
  key: string;
  requests: number;
  bytes: number;
  /** Null while files load, and for a merged summary. */
  visitors: number | null;
  /** The filter term that picks this key; a "-" in front excludes it. */
  term: string;
}

export interface PanelPage {
  rows: PanelRow[];
  /** Keys that match the search, on all pages. */
  keys: number;
  /** Requests over all keys, for shares. */
  requests: number;
  /** The panel's own fixed term, such as "status:404", or "". A click adds it too. */
  fixed_term: string;
}

export type TimeUnit = "second" | "minute" | "hour" | "day" | "week" | "month" | "year";

/** Equal-length arrays, an entry a bucket, with empty buckets included. */
export interface Timeline {
  unit: TimeUnit;
  /** Units in one bucket, such as 5 with "minute". */
  step: number;
  /** Seconds since 1970 on the view's clock: format them as UTC. It has one more entry, the end. */
  edges: number[];
  requests: number[];
  bytes: number[];
  not_found: number[];
  server_errors: number[];
}

/** 7 weekdays from Monday by 24 hours, row after row. Filter with `weekday:mon hour:13`. */
export interface HeatMap {
  requests: number[];
  bytes: number[];
  visitors: number[];
}

export interface RowsQuery {
  columns: string[];
  /** Without it, file order. */
  sort?: { column: string; descending: boolean };
  offset: number;
  limit: number;
}

export interface RowsPage {
  total: number;
  rows: (string | number | null)[][];
}

/** A filter term as typed, for a chip. Joining terms with a space gives a filter. */
export interface Term {
  text: string;
  /** Null for free text. */
  column: string | null;
  negated: boolean;
}

/** Candidates for the UTF-8 bytes `start` to `end` of a filter. */
export interface Completions {
  start: number;
  end: number;
  candidates: string[];
}

export interface FormatPreview {
  /** The format that was detected or typed. */
  format: string;
  columns: string[];
  lines: { text: string; values?: (string | number | null)[]; reason?: Message }[];
  /** Why these lines gave no request. */
  problem?: Message;
}

/** The answer to typed text. Other failures are thrown as an `EngineError`. */
export type Checked<T> = { ok: T } | { mistake: Mistake };

export interface EngineInfo {
  threads: number;
  threaded: boolean;
}

/** The calls on loaded logs, as `engine.log` offers them. Queries also work during a load. */
export interface LogCalls {
  /** Adds files to those already loaded. Resolves when all are read or the load is cancelled. */
  load(
    files: NamedFile[],
    options: LoadOptions,
    onProgress?: (progress: Progress) => void,
  ): Promise<void>;
  cancel(): void;
  clear(): Promise<void>;
  /** A synthetic NASA-shaped log. */
  sample(): Promise<NamedFile>;
  /** How many threads parsed blocks in the last load. */
  threadsAtWork(): number;
  /** Adds an .mmdb database of countries or networks. It outlasts `clear`. */
  addGeo(mmdb: Uint8Array): void;
  summary(view: View): Summary;
  /** Null while files load, and for a merged summary. */
  visitors(view: View): number | null;
  panel(view: View, query: PanelQuery): PanelPage;
  /** All rows of the query, safe for a spreadsheet. */
  panelCsv(view: View, query: PanelQuery): Blob;
  timeline(view: View, maxBuckets: number): Timeline;
  heatMap(view: View): HeatMap;
  rows(view: View, query: RowsQuery): RowsPage;
  /** The same text as `logdrop report --json`. */
  reportJson(view: View, top: number): string;
  terms(filter: string): Checked<Term[]>;
  /** The term that matches exactly this value. */
  term(column: string, value: string): string;
  complete(view: View, cursor: number): Completions;
  /** The first lines of a file, split by `format` or by the detected one. */
  preview(file: NamedFile, format?: CustomFormat): Promise<Checked<FormatPreview>>;
}
