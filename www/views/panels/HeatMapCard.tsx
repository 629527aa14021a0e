import { useState } from "preact/hooks";
import { engine } from "../../engine";
import { addTerm, attempt, excludes, useQuery } from "../../state";
import { formatBytes, formatCompact, t } from "../../text";
import { Card, Segments } from "../../ui";
import { hourName, WEEKDAYS, weekdayName, weekdayTick } from "./catalogue";
import { type Metric, metricFormat, metricName, metricOptions } from "./PanelTable";
import "./heat-map.css";

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);
const MOVES: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -24, ArrowDown: 24 };

function moveFocus(event: KeyboardEvent): void {
  const move = MOVES[event.key];
  if (move === undefined || event.altKey) return;
  event.preventDefault();
  const cells = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  cells[cells.indexOf(event.target as HTMLButtonElement) + move]?.focus();
}

function HeatTable({ values, metric }: { values: number[]; metric: Metric }) {
  const [focused, setFocused] = useState(0);
  const [least, largest] = [Math.min(...values), Math.max(...values)];
  const short = (value: number) =>
    (metric === "bytes" ? formatBytes : formatCompact)(
      value < 1000 ? value : Number(value.toPrecision(2)),
    );
  const cell = (weekday: string, hour: number) => {
    const index = WEEKDAYS.indexOf(weekday) * 24 + hour;
    const value = values[index] ?? 0;
    const name = `${weekdayName(weekday)}, ${hourName(String(hour))}. ${metricName(metric)}: ${metricFormat(metric)(value)}`;
    const term = `weekday:${weekday} hour:${hour}`;
    return (
      <td key={hour}>
        <button
          type="button"
          title={name}
          tabIndex={index === focused ? 0 : -1}
          style={{ "--fill": (value - least) / (largest - least) || 0 }}
          onFocus={() => setFocused(index)}
          // Terms are joined by AND, so one cell cannot be left out, but its hour can.
          onClick={(event) => attempt(() => addTerm(excludes(event) ? `-hour:${hour}` : term))}
        >
          <span class="visually-hidden">{name}</span>
          <span aria-hidden="true">{value > 0 && short(value)}</span>
        </button>
      </td>
    );
  };
  return (
    <div class="heat-map">
      <table aria-label={t("Weekday by hour")} onKeyDown={moveFocus}>
        <thead>
          <tr>
            <td />
            {HOURS.map((hour) => (
              <th key={hour} scope="col">
                <span>{hour}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {WEEKDAYS.map((weekday) => (
            <tr key={weekday}>
              <th scope="row">{weekdayTick(weekday)}</th>
              {HOURS.map((hour) => cell(weekday, hour))}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="heat-scale muted">
        {metricFormat(metric)(least)}
        <span />
        {metricFormat(metric)(largest)}
      </p>
    </div>
  );
}

export function HeatMapCard() {
  const [metric, setMetric] = useState<Metric>("requests");
  const query = useQuery((view) => engine.log.heatMap(view));
  return (
    <Card
      wide
      title={t("Weekday by hour")}
      query={query}
      actions={
        <Segments
          label={t("Figure")}
          options={metricOptions()}
          value={metric}
          onChange={setMetric}
        />
      }
    >
      {query.data && <HeatTable values={query.data[metric]} metric={metric} />}
    </Card>
  );
}
