import { clockSeconds } from "../../text/format";

const MOST_BARS = 4000;

const dateText = (seconds: number) => new Date(seconds * 1000).toISOString().slice(0, 10);

/** Every date from the first key to the last, so that a day with no request shows as a gap. */
export function everyDate(keys: string[], stepDays: number): string[] {
  const step = stepDays * 86_400;
  const first = clockSeconds(keys[0] ?? "");
  const length = (clockSeconds(keys.at(-1) ?? "") - first) / step + 1;
  // One wrong date in a log must not cost millions of empty bars.
  if (!Number.isInteger(length) || length > MOST_BARS) return keys;
  return Array.from({ length }, (_, index) => dateText(first + index * step));
}

/** The filter term for the seconds from `start` up to `end`, which is left out. */
export function periodTerm(start: number, end: number): string {
  const wholeDays = start % 86_400 === 0 && end % 86_400 === 0;
  const text = (seconds: number) =>
    wholeDays ? dateText(seconds) : new Date(seconds * 1000).toISOString().slice(0, 19);
  const [first, last] = [text(start), text(end - 1)];
  if (!wholeDays) return `time:${first}..${last}`;
  return first === last ? `day:${first}` : `day:${first}..${last}`;
}
