/**
 * Browsers cap an element's height at some millions of pixels, far below ten million rows. A taller
 * list gets a shorter scrollbar: dragging it jumps in proportion, while wheel, keys and touch still
 * move by true pixels. An "offset" is a place in the list, and a "top" a place on the scrollbar.
 */
export const LONGEST_SCROLL = 8_000_000;

/** Both ends scroll one to one, so that small steps have room to reach the first and last row. */
const MARGIN = 100_000;

/** Wheel and keys move less than this at once, and a dragged scrollbar more. */
const JUMP = 3000;

function rescale(place: number, from: number, to: number): number {
  if (from === to || place <= MARGIN) return place;
  if (place >= from - MARGIN) return to - (from - place);
  return MARGIN + ((place - MARGIN) * (to - 2 * MARGIN)) / (from - 2 * MARGIN);
}

/** `range` is the list's greatest offset. */
export const scrollRange = (range: number) => Math.min(range, LONGEST_SCROLL);

export const topAt = (offset: number, range: number) => rescale(offset, range, scrollRange(range));

/** Where the list is once the scrollbar has gone from `from.top` to `top`. */
export function offsetAfter(
  from: { top: number; offset: number },
  top: number,
  range: number,
): number {
  const step = top - from.top;
  const atAnEnd = top <= 0 || top >= scrollRange(range) - 1;
  const inProportion = range <= LONGEST_SCROLL || atAnEnd || Math.abs(step) > JUMP;
  const offset = inProportion ? rescale(top, scrollRange(range), range) : from.offset + step;
  return Math.max(0, Math.min(range, offset));
}
