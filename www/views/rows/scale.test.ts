import { expect, test } from "vitest";
import { LONGEST_SCROLL, offsetAfter, topAt } from "./scale";

const FIFTY_MILLION_ROWS = 50_000_000 * 30;
const START = { top: 0, offset: 0 };

test("a short list scrolls one to one", () => {
  expect(offsetAfter(START, 123_456, 1_000_000)).toBe(123_456);
  expect(topAt(123_456, 1_000_000)).toBe(123_456);
});

test("the scrollbar reaches both ends and the middle of a long list", () => {
  expect(offsetAfter(START, LONGEST_SCROLL, FIFTY_MILLION_ROWS)).toBe(FIFTY_MILLION_ROWS);
  expect(offsetAfter(START, LONGEST_SCROLL / 2, FIFTY_MILLION_ROWS)).toBe(FIFTY_MILLION_ROWS / 2);
  expect(offsetAfter({ top: 50, offset: 9000 }, 0, FIFTY_MILLION_ROWS)).toBe(0);
});

test("a wheel step skips no row anywhere in a long list", () => {
  for (const offset of [500, 99_950, 100_050, 700_000_000, FIFTY_MILLION_ROWS - 100_050]) {
    const top = topAt(offset, FIFTY_MILLION_ROWS);
    for (const step of [-120, 120]) {
      expect(offsetAfter({ top, offset }, top + step, FIFTY_MILLION_ROWS)).toBeCloseTo(
        offset + step,
      );
    }
  }
});
