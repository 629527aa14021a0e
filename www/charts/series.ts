/** The name of a colour in styles/tokens.css. */
export type Tone = "accent" | "warning" | "danger" | "muted" | `series-${1 | 2 | 3 | 4 | 5 | 6}`;

export interface Series {
  label: string;
  values: (number | null)[];
  /** Bars overlap, so the largest comes first. Lines differ by dash as well as by colour. */
  kind?: "bars" | "line";
  tone?: Tone;
}

const DASHES = [[], [6, 4], [2, 3], [10, 3, 2, 3]];

export function toneOf(series: Series, index: number): Tone {
  return series.tone ?? (`series-${(index % 6) + 1}` as Tone);
}

export function dashOf(all: Series[], series: Series): number[] {
  const lines = all.filter(({ kind }) => kind === "line");
  return DASHES[lines.indexOf(series) % DASHES.length] ?? [];
}
