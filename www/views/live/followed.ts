import { signal } from "@preact/signals";

/** The file is not there, as in the middle of a rotation; or it changes during every read. */
export type Obstacle = "missing" | "busy";

export interface Followed {
  name: string;
  /** How often the file was truncated or replaced. */
  rotations: number;
  obstacle?: Obstacle;
  stop: () => void;
}

/** Null unless a file is being followed. */
export const followed = signal<Followed | null>(null);
