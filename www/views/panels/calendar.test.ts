import { expect, test } from "vitest";
import { everyDate, periodTerm } from "./calendar";

const JULY_FIRST = Date.UTC(1995, 6, 1) / 1000;

test("days with no request are filled in, unless there are too many", () => {
  expect(everyDate(["1996-02-28", "1996-03-01"], 1)).toEqual([
    "1996-02-28",
    "1996-02-29",
    "1996-03-01",
  ]);
  expect(everyDate(["1970-01-01", "2020-01-01"], 1)).toHaveLength(2);
  expect(everyDate([], 1)).toEqual([]);
});

test("a period's term includes its last second, and names whole days as days", () => {
  expect(periodTerm(JULY_FIRST, JULY_FIRST + 3600)).toBe(
    "time:1995-07-01T00:00:00..1995-07-01T00:59:59",
  );
  expect(periodTerm(JULY_FIRST, JULY_FIRST + 86_400)).toBe("day:1995-07-01");
  expect(periodTerm(JULY_FIRST, JULY_FIRST + 7 * 86_400)).toBe("day:1995-07-01..1995-07-07");
});
