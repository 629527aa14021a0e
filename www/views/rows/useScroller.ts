import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { offsetAfter, scrollRange, topAt } from "./scale";

const SETTLE_MS = 150;
const ROW_REMS = 1.875;

/** Tells which of `count` rows are in a scrolling element that has one row of headings. */
export function useScroller(count: number, resetBy: unknown[]) {
  const scroller = useRef<HTMLDivElement>(null);
  const place = useRef({ top: 0, offset: 0 });
  const settling = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [offset, setOffset] = useState(0);
  const [{ height, rowHeight }, setSize] = useState({ height: 0, rowHeight: 30 });
  const range = Math.max(0, (count + 1) * rowHeight - height);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = () => {
      const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
      setSize({ height: element.clientHeight, rowHeight: Math.round(rem * ROW_REMS) });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => {
      observer.disconnect();
      clearTimeout(settling.current);
    };
  }, []);

  const moveTo = (wanted: number) => {
    const element = scroller.current;
    if (!element) return;
    const offset = Math.max(0, Math.min(range, wanted));
    element.scrollTop = topAt(offset, range);
    place.current = { top: element.scrollTop, offset };
    setOffset(offset);
  };
  useLayoutEffect(() => moveTo(0), resetBy);
  useLayoutEffect(() => moveTo(place.current.offset), [range]);

  const onScroll = () => {
    const top = scroller.current?.scrollTop ?? 0;
    if (top === place.current.top) return;
    place.current = { top, offset: offsetAfter(place.current, top, range) };
    setOffset(place.current.offset);
    // Small steps carry the scrollbar further than their share, so it is put right at each rest.
    clearTimeout(settling.current);
    if (range > scrollRange(range))
      settling.current = setTimeout(() => moveTo(place.current.offset), SETTLE_MS);
  };

  const first = Math.floor(offset / rowHeight);
  return {
    scroller,
    onScroll,
    first,
    /** The rows to draw from `first` on. */
    length: Math.max(0, Math.min(count - first, Math.ceil(height / rowHeight))),
    /** The last row that the headings leave room for, counted from 1. */
    last: Math.min(count, Math.ceil((offset + height) / rowHeight) - 1),
    showRow: (index: number) => moveTo(index * rowHeight),
    style: {
      "--row": `${rowHeight}px`,
      "--window": `${height}px`,
      "--scroll": `${scrollRange(range) + height}px`,
      "--shift": `${first * rowHeight - offset}px`,
    },
  };
}
