// Bundled into a page of its own, which holds nothing but DuckDB-Wasm.

import { AsyncDuckDB, DuckDBDataProtocol, VoidLogger } from "@duckdb/duckdb-wasm";
import workerUrl from "@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js?url";
import moduleUrl from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";

/** The time leaves start-up out. */
export async function runDuckDb(file: File, statements: string[]) {
  const database = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
  await database.instantiate(moduleUrl);
  const connection = await database.connect();
  await connection.query("set autoinstall_known_extensions = false");
  const start = performance.now();
  await database.registerFileHandle(file.name, file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
  let answer: unknown;
  for (const statement of statements) answer = (await connection.query(statement)).get(0)?.toJSON();
  return { seconds: (performance.now() - start) / 1000, answer };
}

Object.assign(globalThis, { runDuckDb });
