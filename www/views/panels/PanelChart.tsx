import { useMemo } from "preact/hooks";
import { Chart } from "../../charts";
import type { PanelId } from "../../engine/types";
import { addTerm, attempt, filterable } from "../../state";
import { clockSeconds, formatBytes, locale } from "../../text";
import { everyDate, periodTerm } from "./calendar";
import { WEEKDAYS } from "./catalogue";
import { type Metric, metricName, NoRows } from "./PanelTable";
import type { Panel } from "./usePanel";

const DAYS_A_BAR: Partial<Record<PanelId, number>> = { days: 1, not_found_days: 1, weeks: 7 };
const HOURS = Array.from({ length: 24 }, (_, hour) => String(hour).padStart(2, "0"));

function barKeys(id: PanelId, keys: string[]): string[] {
  if (id === "hours") return HOURS;
  if (id === "weekdays") return WEEKDAYS;
  const days = DAYS_A_BAR[id];
  return days ? everyDate(keys, days) : keys;
}

/** A panel whose keys have an order, as bars. It must have been asked for all its rows. */
export function PanelChart({
  panel,
  metric,
  height,
}: {
  panel: Panel;
  metric: Metric;
  height?: number;
}) {
  const { text, query } = panel;
  const page = query.data;
  const bars = useMemo(() => {
    const byKey = new Map(page?.rows.map((row) => [row.key, row]));
    const keys = page ? barKeys(page.id, [...byKey.keys()].sort()) : [];
    const rows = keys.map((key) => byKey.get(key));
    const values = rows.map((row) => row?.[metric] ?? 0);
    const tone = page?.id === "not_found_days" ? ("series-2" as const) : undefined;
    return { keys, rows, series: [{ label: metricName(metric), values, tone }] };
  }, [page, metric, locale.value]);
  if (!page?.rows.length) return <NoRows panel={panel} />;

  const key = (index: number) => bars.keys[index] ?? "";
  const days = DAYS_A_BAR[page.id];
  const spansYears = days && key(0).slice(0, 4) !== key(bars.keys.length - 1).slice(0, 4);
  const tick = spansYears ? text.label : text.tick;
  const pick = (index: number, exclude: boolean) => {
    const row = bars.rows[index];
    if (row) panel.pick(row, exclude);
  };
  const pickRange = (first: number, last: number, exclude: boolean) => {
    const term = days
      ? periodTerm(clockSeconds(key(first)), clockSeconds(key(last)) + days * 86_400)
      : `hour:${first}..${last}`;
    attempt(() => addTerm(term, { exclude }));
  };
  return (
    <Chart
      label={text.title}
      keyTitle={text.key}
      series={bars.series}
      name={(index) => text.label?.(key(index)) ?? key(index)}
      tick={(index) => tick?.(key(index)) ?? key(index)}
      format={metric === "bytes" ? formatBytes : undefined}
      height={height}
      onPick={filterable.value ? pick : undefined}
      onRange={filterable.value && (days || page.id === "hours") ? pickRange : undefined}
    />
  );
}
