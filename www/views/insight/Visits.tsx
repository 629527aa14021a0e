import { engine } from "../../engine";
import type { Band, VisitSummary } from "../../engine/calls/insight";
import { useQuery } from "../../state";
import { formatBytes, formatDuration, formatNumber, formatShare, t } from "../../text";
import { Card, type Column, Empty, Figures, Table } from "../../ui";
import { CsvButton } from "./controls";
import { ListCard } from "./ListCard";

const length = (seconds: number) => (seconds === 0 ? "0\u00a0s" : formatDuration(seconds));

function bandName({ from_seconds: from, to_seconds: to }: Band): string {
  if (to === null) return t("{0} or more", length(from));
  return from === 0 ? t("Under {0}", length(to)) : `${length(from)} – ${length(to)}`;
}

function Lengths({ summary }: { summary: VisitSummary }) {
  const { visits, pages, seconds, lengths } = summary;
  if (!seconds) return <Empty>{t("No such requests.")}</Empty>;
  const largest = Math.max(...lengths.map((band) => band.visits));
  const figure = (title: string, cell: (band: Band) => string, minor = false): Column<Band> => ({
    title,
    kind: "number",
    cell,
    minor,
  });
  return (
    <>
      <Figures
        figures={[
          { label: t("Visits"), value: formatNumber(visits) },
          { label: t("Median length"), value: length(seconds.p50) },
          { label: t("Mean length"), value: length(seconds.mean) },
          { label: t("Pages a visit"), value: formatNumber(pages / visits) },
          { label: t("One page only"), value: formatShare(summary.single_page_visits / visits) },
        ]}
      />
      <Table
        label={t("Visits")}
        rows={lengths}
        columns={[
          { title: t("Length"), kind: "key", cell: bandName, bar: (band) => band.visits / largest },
          figure(t("Visits"), (band) => formatNumber(band.visits)),
          figure(t("Share"), (band) => formatShare(band.visits / visits), true),
          figure(t("Visitors"), (band) => formatNumber(band.visitors), true),
          figure(t("Requests"), (band) => formatNumber(band.requests)),
          figure(t("Bytes"), (band) => formatBytes(band.bytes)),
        ]}
      />
    </>
  );
}

function PagesCard(props: { kind: "entry_pages" | "exit_pages"; title: string; note: string }) {
  return (
    <ListCard
      title={props.title}
      note={props.note}
      subject={{ kind: props.kind }}
      keyTitle={t("Page")}
      ranking={{ by: "visits", descending: true }}
      empty={t("No visit has a page.")}
      figures={[
        { name: "visits", title: t("Visits") },
        { name: "visitors", title: t("Visitors"), minor: true },
        { name: "requests", title: t("Requests") },
        { name: "bytes", title: t("Bytes"), format: formatBytes, minor: true },
      ]}
    />
  );
}

export function Visits() {
  const query = useQuery((view) => engine.insight.visits(view));
  const title = t("Visits");
  return (
    <>
      <Card
        wide
        title={title}
        note={t("A visit is one address with one agent, until it pauses for over 30 minutes.")}
        query={query}
        actions={<CsvButton title={title} subject={{ kind: "visits" }} />}
      >
        {query.data && <Lengths summary={query.data} />}
      </Card>
      <PagesCard
        kind="entry_pages"
        title={t("Entry pages")}
        note={t("The visits that began here.")}
      />
      <PagesCard
        kind="exit_pages"
        title={t("Exit pages")}
        note={t("The visits that ended here.")}
      />
    </>
  );
}
