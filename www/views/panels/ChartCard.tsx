import { useState } from "preact/hooks";
import type { PanelId } from "../../engine/types";
import { hasPanel } from "../../state";
import { t } from "../../text";
import { Card, Segments } from "../../ui";
import { PanelChart } from "./PanelChart";
import {
  CsvButton,
  type Metric,
  metricOptions,
  PanelPager,
  PanelSearch,
  PanelTable,
} from "./PanelTable";
import { usePanel } from "./usePanel";

interface ChartCardProps {
  panel: PanelId;
  title?: string;
  note?: string;
  wide?: boolean;
  /** Without a choice of figure, and cheap enough to follow a load. */
  brief?: boolean;
  metric?: Metric;
  height?: number;
}

const RANKED = { by: "requests", descending: true };

function modes(brief?: boolean): { value: Metric | "ranked"; label: string }[] {
  const charts = brief ? [{ value: "requests" as const, label: t("In order") }] : metricOptions();
  return [...charts, { value: "ranked", label: t("Ranked") }];
}

function ShownCard(props: ChartCardProps) {
  const {
    panel: id,
    title,
    note,
    wide,
    brief,
    metric = "requests",
    height = brief ? 260 : 210,
  } = props;
  const [mode, setMode] = useState<Metric | "ranked">(metric);
  const ranked = mode === "ranked";
  const panel = usePanel(id, { brief, size: ranked ? 8 : 0, sort: ranked ? RANKED : undefined });
  const changeMode = (next: typeof mode) => {
    panel.setSearch("");
    setMode(next);
  };
  const actions = (
    <>
      <Segments label={t("Show")} value={mode} options={modes(brief)} onChange={changeMode} />
      {!brief && <CsvButton panel={panel} />}
    </>
  );
  // A page of the table stays on screen until all rows have come for the chart.
  const { data } = panel.query;
  const whole = data?.rows.length === data?.keys;
  return (
    <Card
      title={title ?? panel.text.title}
      note={note}
      wide={wide}
      query={panel.query}
      actions={actions}
    >
      {!ranked && whole ? (
        <PanelChart panel={panel} metric={mode} height={height} />
      ) : (
        <>
          <PanelTable panel={panel} />
          <footer class="panel-footer">
            {!brief && <PanelSearch panel={panel} />}
            <PanelPager panel={panel} />
          </footer>
        </>
      )}
    </Card>
  );
}

/** A panel of dates, hours or weekdays: as bars in their order, or as a ranked table. */
export function ChartCard(props: ChartCardProps) {
  return hasPanel(props.panel) ? <ShownCard {...props} /> : null;
}
