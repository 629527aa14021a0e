import { engine } from "../../engine";
import type { ColumnProfile } from "../../engine/calls/insight";
import { useQuery } from "../../state";
import { formatNumber, t } from "../../text";
import { Card, type Column, Notice, Table } from "../../ui";
import { CsvButton, useSearched } from "./controls";

type Figure = Exclude<keyof ColumnProfile, "column">;

function figure(name: Figure, title: string): Column<ColumnProfile> {
  const cell = ({ [name]: value }: ColumnProfile) =>
    typeof value === "string" ? (
      <span class="profile-text" title={value}>
        {value}
      </span>
    ) : value === null ? (
      "–"
    ) : (
      formatNumber(value)
    );
  return { title, cell, kind: name === "min" || name === "max" ? "text" : "number" };
}

function ColumnName({ column, count }: ColumnProfile) {
  return (
    <>
      <code>{column}</code> {count === 0 && <span class="badge">{t("empty")}</span>}
    </>
  );
}

export function Profile() {
  const query = useQuery((view) => engine.insight.profile(view));
  const title = t("Columns");
  const { items, searchBox } = useSearched(title, query.data, ({ column }) => column, 100);
  const filledFirst = items.toSorted((a, b) => Number(a.count === 0) - Number(b.count === 0));
  const empty = (query.data ?? []).filter(({ count }) => count === 0).map(({ column }) => column);
  const columns: Column<ColumnProfile>[] = [
    { title: t("Column"), cell: (profile) => <ColumnName {...profile} /> },
    figure("count", t("Values")),
    figure("nulls", t("Nulls")),
    figure("distinct", t("Distinct")),
    figure("min", t("Minimum")),
    figure("max", t("Maximum")),
    figure("mean", t("Mean")),
    figure("stddev", t("Standard deviation")),
  ];
  return (
    <div class="grid">
      {empty.length > 0 && (
        <Notice>{t("These columns have no value in any row: {0}.", empty.join(", "))}</Notice>
      )}
      <Card
        wide
        title={title}
        note={t(
          "Text is compared in byte order. The standard deviation is that of a sample, as in Spark.",
        )}
        query={query}
        actions={
          <>
            {searchBox}
            <CsvButton title={title} subject={{ kind: "profile" }} />
          </>
        }
      >
        {query.data && <Table label={title} columns={columns} rows={filledFirst} />}
      </Card>
    </div>
  );
}
