import { useState } from "preact/hooks";
import { formatCompact, formatNumber, t } from "../text";
import { Pager, Table } from "../ui";
import { Cursor, type Picking } from "./Cursor";
import { dashOf, type Series, toneOf } from "./series";
import { usePlot } from "./usePlot";
import "./charts.css";

export interface ChartProps extends Picking {
  /** What the chart shows, for screen readers. */
  label: string;
  /** The heading of the buckets in the table of values, such as "Day". */
  keyTitle: string;
  /** Each has one value a bucket. */
  series: Series[];
  /** A bucket's full name, for the tooltip and the table. */
  name: (index: number) => string;
  /** Its short name on the axis. */
  tick?: (index: number) => string;
  /** Picks the buckets that get a tick, given the least distance between two. */
  ticksAt?: (distance: number) => number[];
  /** For values, such as `formatBytes`. */
  format?: (value: number) => string;
  /** In pixels at the usual size of text. */
  height?: number;
}

const PAGE_SIZE = 12;

/** Bars or lines over evenly spaced buckets, with axes, tooltip, keyboard and a table of values. */
export function Chart(props: ChartProps) {
  const { label, series, name, tick = name, ticksAt, format, height = 220 } = props;
  const count = series[0]?.values.length ?? 0;
  const { holder, area } = usePlot(series, {
    count,
    tick,
    ticksAt,
    formatAxis: format ?? formatCompact,
  });
  const value = ({ values }: Series, index: number) => {
    const number = values[index];
    return number == null ? "–" : (format ?? formatNumber)(number);
  };
  const lines = (index: number) =>
    series.map((one): [string, string] => [one.label, value(one, index)]);
  return (
    <div class="chart">
      <div class="chart-plot" style={{ height: `${height / 16}rem` }}>
        <div ref={holder} />
        {count > 0 && (
          <Cursor
            area={area}
            count={count}
            label={label}
            name={name}
            lines={lines}
            onPick={props.onPick}
            onRange={props.onRange}
          />
        )}
      </div>
      {series.length > 1 && <Legend series={series} />}
      <Values {...props} count={count} value={value} />
    </div>
  );
}

function Legend({ series }: { series: Series[] }) {
  return (
    <ul class="chart-legend">
      {series.map((one, index) => (
        <li key={one.label}>
          <svg
            viewBox="0 0 22 10"
            aria-hidden="true"
            style={{ stroke: `var(--${toneOf(one, index)})` }}
          >
            {one.kind === "line" ? (
              <path d="M0 5h22" stroke-width="2" stroke-dasharray={dashOf(series, one).join(" ")} />
            ) : (
              <path d="M12 5h10" stroke-width="10" />
            )}
          </svg>
          {one.label}
        </li>
      ))}
    </ul>
  );
}

function Values(
  props: ChartProps & { count: number; value: (series: Series, index: number) => string },
) {
  const { label, keyTitle, series, name, count, value, onPick } = props;
  const [open, setOpen] = useState(false);
  const [wanted, setOffset] = useState(0);
  const offset = wanted < count ? wanted : 0;
  return (
    <details class="chart-values" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{t("Values as a table")}</summary>
      {open && (
        <>
          <Table<number>
            label={label}
            rows={Array.from(
              { length: Math.min(PAGE_SIZE, count - offset) },
              (_, index) => offset + index,
            )}
            columns={[
              { title: keyTitle, kind: "key", cell: (index) => name(index) },
              ...series.map((one) => ({
                title: one.label,
                kind: "number" as const,
                cell: (index: number) => value(one, index),
              })),
            ]}
            onPick={onPick}
          />
          <Pager offset={offset} size={PAGE_SIZE} total={count} onChange={setOffset} />
        </>
      )}
    </details>
  );
}
