import { expect, test } from "vitest";
import type { Timeline } from "../../engine/types";
import { bucketTick, roundTicks } from "./timeAxis";

const NINE_ON_MAY_17 = Date.UTC(2015, 4, 17, 9) / 1000;
const edges = Array.from({ length: 30 }, (_, index) => NINE_ON_MAY_17 + index * 3 * 3600);
const timeline = { unit: "hour", step: 3, edges } as Timeline;
const ticks = (distance: number) =>
  roundTicks(timeline, distance).map((index) => bucketTick(timeline, index));

test("ticks fall on round times, and on midnights when there is little room", () => {
  expect(ticks(3).slice(0, 3)).toEqual(["12:00", "May 18", "12:00"]);
  expect(ticks(10)).toEqual(["May 18", "May 20"]);
});
