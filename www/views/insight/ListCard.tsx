import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { engine } from "../../engine";
import type { ListRow, ListSubject } from "../../engine/calls/insight";
import { addTerm, attempt, useQuery, view } from "../../state";
import { formatNumber, t } from "../../text";
import { Card, type Column, Empty, Pager, type Sort, Table } from "../../ui";
import { CsvButton, Search, useOffset } from "./controls";

export interface ListFigure {
  name: string;
  title: string;
  format?: (value: number) => string;
  minor?: boolean;
}

interface ListCardProps {
  title: string;
  note?: string;
  wide?: boolean;
  subject: ListSubject;
  keyTitle: string;
  figures: ListFigure[];
  /** The order until the user picks another. */
  ranking: Sort;
  empty: string;
  /** Runs before a click filters the report. */
  onPick?: () => void;
  /** Drawn beside the pager. */
  footer?: ComponentChildren;
}

const PAGE_SIZE = 10;

/** Figures by key, with search, sorting, pages and CSV. A click on a row filters by it. */
export function ListCard(props: ListCardProps) {
  const { title, subject, figures } = props;
  const [search, setSearch] = useState("");
  const [sort, setSort] = useState(props.ranking);
  const question = JSON.stringify([subject, search, sort]);
  const [offset, setOffset] = useOffset([question, view.value]);
  const request = { sort, search, offset, limit: PAGE_SIZE };
  const query = useQuery(
    // The last answer keeps its own columns while the next one is worked out.
    async (view) => ({ ...(await engine.insight.list(view, subject, request)), figures, offset }),
    [question, offset, title],
  );

  const page = query.data;
  const measure = (row: ListRow) =>
    Math.abs(row[sort.by === "key" ? props.ranking.by : sort.by] ?? 0);
  const largest = Math.max(...(page?.rows ?? []).map(measure));
  const columns: Column<ListRow>[] = [
    {
      title: props.keyTitle,
      kind: "key",
      sortBy: "key",
      cell: ({ key }) => key,
      bar: (row) => measure(row) / largest,
    },
    ...(page?.figures ?? []).map(({ name, title, format = formatNumber, minor }) => ({
      title,
      minor,
      kind: "number" as const,
      sortBy: name,
      cell: (row: ListRow) => format(row[name] ?? Number.NaN),
    })),
  ];
  const pick = ({ term }: ListRow, exclude: boolean) => {
    props.onPick?.();
    attempt(() => addTerm(term, { exclude }));
  };
  const actions = (
    <>
      <Search title={title} value={search} onChange={setSearch} />
      <CsvButton title={title} subject={subject} query={request} />
    </>
  );
  return (
    <Card title={title} note={props.note} wide={props.wide} query={query} actions={actions}>
      {page?.keys === 0 && (
        <Empty>{search ? t("Nothing matches this search.") : props.empty}</Empty>
      )}
      {page && page.keys > 0 && (
        <Table
          label={title}
          columns={columns}
          rows={page.rows}
          sort={sort}
          onSort={setSort}
          onPick={pick}
          excludeName={({ key }) => key}
        />
      )}
      <footer class="panel-footer">
        {props.footer}
        {page && (
          <Pager offset={page.offset} size={PAGE_SIZE} total={page.keys} onChange={setOffset} />
        )}
      </footer>
    </Card>
  );
}
