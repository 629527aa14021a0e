import { signal } from "@preact/signals";

export interface Followed {
  name: string;
  /** How often the file was truncated or replaced. */
  rotations: number;
  /** The file is not there now, as in the middle of a rotation. */
  missing: boolean;
  stop: () => void;
}

/** Null unless a file is being followed. */
export const followed = signal<Followed | null>(null);
