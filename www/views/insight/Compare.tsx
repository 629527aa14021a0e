import { useState } from "preact/hooks";
import { engine } from "../../engine";
import type { Metric, Sides } from "../../engine/calls/insight";
import type { Summary } from "../../engine/types";
import { goTo, param, summary, useQuery } from "../../state";
import { formatBytes, formatNumber, formatShare, t } from "../../text";
import { Card, Segments, Select, Table } from "../../ui";
import { CsvButton } from "./controls";
import { ListCard } from "./ListCard";
import { SideCard } from "./SideCard";
import { fileChoices, halves, type Mode } from "./sides";

const signed = (format: (size: number) => string) => (change: number) =>
  `${change < 0 ? "−" : change > 0 ? "+" : ""}${format(Math.abs(change))}`;

/** Growth from nothing has no percentage. */
const formatGrowth = (growth: number | null) =>
  growth === null || Number.isNaN(growth) ? t("new") : signed(formatShare)(growth);

const figureNames = (): Record<string, string> => ({
  requests: t("Requests"),
  visitors: t("Visitors"),
  hosts: t("Hosts"),
  bytes: t("Bytes"),
  not_found: t("Not found (404)"),
  server_errors: t("Server errors (5xx)"),
});

const formatOf = (figure: string) =>
  figure === "bytes" ? formatBytes : figure === "share" ? formatShare : formatNumber;

function Totals({ sides }: { sides: Sides }) {
  const query = useQuery((view) => engine.insight.compare(view, sides), sides);
  const title = t("From A to B");
  const actions = <CsvButton title={title} subject={{ kind: "comparison", sides }} />;
  return (
    <Card wide title={title} query={query} actions={actions}>
      {query.data && (
        <Table
          label={title}
          rows={query.data}
          columns={[
            { title: t("Figure"), cell: ({ figure }) => figureNames()[figure] },
            { title: "A", kind: "number", cell: ({ figure, a }) => formatOf(figure)(a) },
            { title: "B", kind: "number", cell: ({ figure, b }) => formatOf(figure)(b) },
            {
              title: t("Change"),
              kind: "number",
              minor: true,
              cell: ({ figure, change }) => signed(formatOf(figure))(change),
            },
            { title: "%", kind: "number", cell: ({ growth }) => formatGrowth(growth) },
          ]}
        />
      )}
    </Card>
  );
}

function Movers({ sides, onPick }: { sides: Sides; onPick: () => void }) {
  const [column, setColumn] = useState("path");
  const [metric, setMetric] = useState<Metric>("requests");
  const columns = [
    { value: "path", label: t("Path") },
    { value: "url", label: t("URL") },
    { value: "pattern", label: t("Pattern") },
    { value: "file_type", label: t("File type") },
    { value: "host", label: t("Host") },
    { value: "subnet", label: t("Subnet") },
    { value: "status", label: t("Status") },
    { value: "method", label: t("Method") },
    { value: "site", label: t("Referring site") },
    { value: "browser", label: t("Browser") },
    { value: "crawler", label: t("Crawler") },
    { value: "vhost", label: t("Virtual host") },
  ].filter(({ value }) => summary.value?.columns.includes(value));
  const metrics: { value: Metric; label: string }[] = [
    { value: "requests", label: t("Requests") },
    { value: "visitors", label: t("Visitors") },
    { value: "bytes", label: t("Bytes") },
    { value: "share", label: t("Share of the requests") },
  ];
  const format = formatOf(metric);
  const card = (kind: "risers" | "fallers", title: string, empty: string) => (
    <ListCard
      title={title}
      subject={{ kind, sides, column, metric }}
      keyTitle={columns.find(({ value }) => value === column)?.label ?? column}
      ranking={{ by: "change", descending: kind === "risers" }}
      empty={empty}
      onPick={onPick}
      figures={[
        { name: "a", title: "A", format, minor: true },
        { name: "b", title: "B", format, minor: true },
        { name: "change", title: t("Change"), format: signed(format) },
        { name: "growth", title: "%", format: formatGrowth },
      ]}
    />
  );
  return (
    <>
      <div class="row wide">
        <Select label={t("What moved")} value={column} options={columns} onChange={setColumn} />
        <Select label={t("Measured in")} value={metric} options={metrics} onChange={setMetric} />
      </div>
      {card("risers", t("Biggest risers"), t("Nothing rose."))}
      {card("fallers", t("Biggest fallers"), t("Nothing fell."))}
    </>
  );
}

function firstSides(mode: Mode, { total }: Summary, files: { value: string }[]): Sides {
  if (mode === "files") return [files.at(-2)?.value ?? "", files.at(-1)?.value ?? ""];
  if (mode === "filters") return ["-weekday:sat,sun", "weekday:sat,sun"];
  return total.first && total.last ? halves(total.first, total.last) : ["", ""];
}

export function Compare() {
  const loaded = summary.value;
  const files = useQuery(async () => (loaded ? fileChoices(loaded) : []), [loaded]).data;
  if (!loaded || !files) return null;
  const modes: { value: Mode; label: string }[] = [
    ...(files.length > 1 ? [{ value: "files" as const, label: t("Two files") }] : []),
    { value: "periods", label: t("Two periods") },
    { value: "filters", label: t("Two filters") },
  ];
  const mode = (modes.find(({ value }) => value === param("by")) ?? modes[0])?.value ?? "periods";
  const [a, b] = firstSides(mode, loaded, files);
  const sides: Sides = param("a") || param("b") ? [param("a"), param("b")] : [a, b];
  const choose = ([a, b]: Sides, replace = false) =>
    goTo({ params: { by: mode, a, b } }, { replace });
  const side = { mode, files };
  return (
    <div class="grid">
      <div class="row wide">
        <Segments
          label={t("Compare")}
          value={mode}
          options={modes}
          onChange={(by) => goTo({ params: { by, a: "", b: "" } })}
        />
      </div>
      <SideCard {...side} name="A" filter={sides[0]} onChange={(a) => choose([a, sides[1]])} />
      <SideCard {...side} name="B" filter={sides[1]} onChange={(b) => choose([sides[0], b])} />
      <Totals sides={sides} />
      {/* A filter moves the log's first and last request, and would move the halves with them. */}
      <Movers sides={sides} onPick={() => choose(sides, true)} />
    </div>
  );
}
