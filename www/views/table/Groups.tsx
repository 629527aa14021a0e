import { useState } from "preact/hooks";
import { Chart } from "../../charts";
import { engine } from "../../engine";
import type { Group, Grouping } from "../../engine/table-types";
import { attempt, useQuery } from "../../state";
import { t } from "../../text";
import { Button, Card, type Column, download, Pager, Select, Table } from "../../ui";
import { type ChangingProps, columnOptions } from "./Cleaning";
import { downloadName, figure, useOffset } from "./Preview";

const PAGE = 12;
const NONE = -1;
const TICK_LETTERS = 12;

const keyText = (key = "") => key || t("(empty)");

export function Groups({ table, query, onChange }: ChangingProps) {
  // The first column usually names the row, and the next one of text sorts rows into kinds.
  const likely = table.columns.findIndex(({ kind }, index) => index > 0 && kind === "text");
  const [grouping, setGrouping] = useState<Grouping>({ by: Math.max(0, likely), order: "count" });
  const [offset, setOffset] = useOffset(table, query, grouping);
  const page = useQuery(
    () => engine.table.groups(table.id, query, grouping, offset, PAGE),
    [table, query, grouping, offset],
  );
  const { groups = [], total = 0 } = page.data ?? {};

  const titles = { count: t("Count"), sum: t("Sum"), mean: t("Mean") };
  const keyTitle = table.columns[grouping.by]?.name ?? "";
  const measures =
    grouping.of === undefined ? (["count"] as const) : (["count", "sum", "mean"] as const);
  const drawn = grouping.order === "key" ? "count" : grouping.order;
  const summed = table.columns[grouping.of ?? NONE];
  const largest = Math.max(...groups.map((group) => group[drawn] ?? 0));
  const columns: Column<Group>[] = [
    {
      title: keyTitle,
      kind: "key",
      cell: ({ key }) => keyText(key),
      bar: (group) => Math.max(0, (group[drawn] ?? 0) / largest),
    },
    ...measures.map(
      (measure): Column<Group> => ({
        title: titles[measure],
        kind: "number",
        cell: (group) => figure(group[measure], measure === "count" ? "integer" : summed?.kind),
      }),
    ),
  ];
  const save = async () => {
    const csv = await engine.table.groupsCsv(table.id, query, grouping, [
      titles.count,
      titles.sum,
      titles.mean,
    ]);
    download(downloadName(table.name, "groups"), csv);
  };
  const filterBy = ({ key }: Group, exclude: boolean) =>
    onChange({
      ...query,
      conditions: [
        ...query.conditions,
        { column: grouping.by, test: exclude ? "!=" : "=", value: key },
      ],
    });
  const tick = (index: number) => {
    const key = keyText(groups[index]?.key);
    return key.length > TICK_LETTERS ? `${key.slice(0, TICK_LETTERS - 1)}…` : key;
  };

  return (
    <Card
      wide
      title={t("Groups")}
      note={t("Click a group to keep only its rows.")}
      query={page}
      actions={
        <Button small icon="download" onClick={() => attempt(save)}>
          {t("Download the groups")}
        </Button>
      }
    >
      <div class="row">
        <Select
          label={t("Group by")}
          value={grouping.by}
          options={columnOptions(table)}
          onChange={(by) => setGrouping({ ...grouping, by })}
        />
        <Select
          label={t("Sum and mean of")}
          value={grouping.of ?? NONE}
          options={[
            { value: NONE, label: t("nothing") },
            ...columnOptions(table).filter(({ value }) => table.columns[value]?.kind !== "text"),
          ]}
          onChange={(of) =>
            setGrouping(of === NONE ? { by: grouping.by, order: "count" } : { ...grouping, of })
          }
        />
        <Select<Grouping["order"]>
          label={t("Order by")}
          value={grouping.order}
          options={[
            ...measures.map((measure) => ({ value: measure, label: titles[measure] })),
            { value: "key", label: keyTitle },
          ]}
          onChange={(order) => setGrouping({ ...grouping, order })}
        />
      </div>
      <div class="grid">
        <div>
          <Table
            label={t("Groups")}
            columns={columns}
            rows={groups}
            onPick={filterBy}
            excludeName={({ key }) => keyText(key)}
          />
          <Pager offset={offset} size={PAGE} total={total} onChange={setOffset} />
        </div>
        {groups.length > 0 && (
          <Chart
            label={`${titles[drawn]}: ${keyTitle}`}
            keyTitle={keyTitle}
            height={320}
            series={[
              { label: titles[drawn], kind: "bars", values: groups.map((group) => group[drawn]) },
            ]}
            name={(index) => keyText(groups[index]?.key)}
            tick={tick}
          />
        )}
      </div>
    </Card>
  );
}
