import { expect, test } from "vitest";
import { rowsNeeded, tableName } from "./statements";

test("only a plain first look at the table itself needs fewer rows", () => {
  expect(rowsNeeded("select * from LOG limit 10;", "log")).toBe(10);
  expect(rowsNeeded('FROM "log"\nLIMIT 3', "log")).toBe(3);
  for (const sql of [
    "SELECT * FROM log ORDER BY bytes LIMIT 10",
    "SELECT * FROM log LIMIT 10 OFFSET 5",
    "SELECT * FROM log LIMIT 10%",
    "SELECT count(*) FROM log LIMIT 10",
    "SELECT * FROM a_view_of_log LIMIT 10",
  ]) {
    expect(rowsNeeded(sql, "log"), sql).toBe(Number.POSITIVE_INFINITY);
  }
});

test("a file's name becomes a table's that is plain and free", () => {
  expect(tableName("dados/Folha de março.csv.gz", [])).toBe("folha_de_marco");
  expect(tableName("2024.tsv", [])).toBe("t_2024");
  expect(tableName('"; --.csv', [])).toBe("data");
  expect(tableName("log.csv", ["log", "log_2"])).toBe("log_3");
});
