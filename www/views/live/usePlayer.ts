/** The clock of a replay. It only says which window is due; the engine counts it. */
import { useEffect, useRef, useState } from "preact/hooks";
import { engine } from "../../engine";
import type { ReplayWindow } from "../../engine/calls/live";
import { type Query, useQuery } from "../../state";

const TOP = 10;
/** At a speed that would redraw more often, one tick passes several windows. */
const SHORTEST_TICK_MS = 100;

export interface Pace {
  seconds: number;
  speed: number;
  skipEmpty: boolean;
}

export interface Player {
  query: Query<ReplayWindow | null>;
  index: number;
  playing: boolean;
  toggle: () => void;
  step: () => void;
  seek: (index: number) => void;
}

export const isLast = ({ index, windows }: ReplayWindow) => index === windows - 1;

export function usePlayer({ seconds, speed, skipEmpty }: Pace): Player {
  const [index, seek] = useState(0);
  const [playing, setPlaying] = useState(false);
  const query = useQuery(
    (view) => engine.live.replay(view, { index, seconds, skip_empty: skipEmpty, top: TOP }),
    [index, seconds, skipEmpty],
    { eager: true },
  );
  const latest = useRef(query);
  latest.current = query;

  /** False if the window on screen is still on its way. */
  const advance = (windows: number): boolean => {
    const { data, pending } = latest.current;
    if (pending) return false;
    if (!data || isLast(data)) setPlaying(false);
    else seek(Math.min(data.index + windows, data.windows - 1));
    return true;
  };

  useEffect(() => {
    if (!playing) return;
    const windowMs = (seconds * 1000) / speed;
    const windowsPerTick = Math.ceil(SHORTEST_TICK_MS / windowMs);
    let due = 0;
    const timer = setInterval(() => {
      due += windowsPerTick;
      if (advance(due)) due = 0;
    }, windowMs * windowsPerTick);
    return () => clearInterval(timer);
  }, [playing, seconds, speed]);

  const toggle = () => {
    if (!playing && query.data && isLast(query.data)) seek(0);
    setPlaying(!playing);
  };
  return { query, index, playing, toggle, step: () => advance(1), seek };
}
