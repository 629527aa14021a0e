import type { TargetedPointerEvent } from "preact";
import { useState } from "preact/hooks";
import { excludes } from "../state";

export interface Picking {
  /** A click on a bucket, or Enter. */
  onPick?: (index: number, exclude: boolean) => void;
  /** A drag over buckets, or Shift with the arrows and then Enter. Both ends are included. */
  onRange?: (first: number, last: number, exclude: boolean) => void;
}

interface CursorProps extends Picking {
  area: Record<"left" | "top" | "width" | "height", string>;
  count: number;
  label: string;
  name: (index: number) => string;
  lines: (index: number) => [label: string, value: string][];
}

/** The layer over a plot that pointer and keyboard move through. Screen readers get a slider. */
export function Cursor({ area, count, label, name, lines, onPick, onRange }: CursorProps) {
  const [position, setPosition] = useState<number | null>(null);
  const [anchor, setAnchor] = useState<number | null>(null);
  const clamp = (index: number) => Math.max(0, Math.min(count - 1, index));
  const at = clamp(position ?? 0);
  const from = clamp(onRange ? (anchor ?? at) : at);
  const [first, last] = [Math.min(from, at), Math.max(from, at)];

  const under = (event: TargetedPointerEvent<HTMLElement>) => {
    const { left, width } = event.currentTarget.getBoundingClientRect();
    return clamp(Math.floor(((event.clientX - left) / width) * count));
  };
  const leave = () => {
    setPosition(null);
    setAnchor(null);
  };
  const choose = (start: number, end: number, exclude: boolean) => {
    if (start !== end && onRange) onRange(Math.min(start, end), Math.max(start, end), exclude);
    else onPick?.(end, exclude);
    setAnchor(null);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      PageUp: at - 10,
      PageDown: at + 10,
      Home: 0,
      End: count - 1,
    };
    const next = event.altKey ? undefined : moves[event.key];
    if (next !== undefined) {
      setAnchor(event.shiftKey ? from : null);
      setPosition(clamp(next));
    } else if (event.key === "Enter") choose(from, at, excludes(event));
    else if (event.key === "Escape") leave();
    else return;
    event.preventDefault();
  };

  const percent = (index: number) => `${(index / count) * 100}%`;
  const title = first === last ? name(at) : `${name(first)} – ${name(last)}`;
  return (
    <div
      class={onPick ? "chart-cursor pickable" : "chart-cursor"}
      style={area}
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={count - 1}
      aria-valuenow={at}
      aria-valuetext={[title, ...lines(at).map((line) => line.join(": "))].join("; ")}
      onKeyDown={onKeyDown}
      onFocus={() => setPosition((old) => old ?? 0)}
      onBlur={leave}
      onPointerMove={(event) => setPosition(under(event))}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setPosition(under(event));
        setAnchor(under(event));
      }}
      onPointerUp={(event) => anchor !== null && choose(anchor, under(event), excludes(event))}
      onPointerLeave={leave}
      onPointerCancel={leave}
    >
      {position !== null && (
        <>
          <div
            class="chart-band"
            style={{ left: percent(first), width: percent(last - first + 1) }}
          />
          <div
            class="tooltip"
            style={at < count / 2 ? { left: percent(at + 1) } : { right: percent(count - at) }}
          >
            <strong>{title}</strong>
            {first === last &&
              lines(at).map(([name, value]) => (
                <div key={name}>
                  <span>{name}</span>
                  {value}
                </div>
              ))}
          </div>
        </>
      )}
    </div>
  );
}
