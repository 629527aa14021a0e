/** What the export module takes and gives. Each type mirrors a serde type in logdrop-export. */

export type Format = "csv" | "jsonl" | "parquet" | "orc" | "avro";
export type Compression = "none" | "gzip" | "snappy" | "zlib" | "deflate";

export const FORMAT_NAMES: Record<Format, string> = {
  csv: "CSV",
  jsonl: "JSON Lines",
  parquet: "Parquet",
  orc: "ORC",
  avro: "Avro",
};

export interface FormatOffer {
  format: Format;
  /** The first is the default. */
  compressions: [Compression, ...Compression[]];
  /** False for ORC where the page was built without a C compiler. */
  built: boolean;
}

export interface Options {
  format: Format;
  compression: Compression;
  header: boolean;
  spreadsheet: boolean;
  partition_by: string[];
}

export type Bound = string | number | boolean | null;

export interface StoredColumn {
  name: string;
  type: string;
  bytes: number;
  uncompressed_bytes: number | null;
  encodings: string[];
  nulls: number | null;
  min: Bound;
  max: Bound;
}

export interface Inspection {
  format: Format;
  bytes: number;
  rows: number;
  compression: string;
  created_by: string | null;
  metadata: Record<string, string>;
  columns: StoredColumn[];
  groups: { rows: number; bytes: number; columns: StoredColumn[] }[];
}
