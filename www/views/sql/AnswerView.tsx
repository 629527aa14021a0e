import { useState } from "preact/hooks";
import { Chart } from "../../charts";
import { attempt } from "../../state";
import { formatDuration, t } from "../../text";
import { Button, Card, Empty, Pager, Segments, Select, Table } from "../../ui";
import { type Answer, type Cells, downloadCsv, HEAD_ROWS, pageOf, sqlJob } from "./session";

const PAGE_ROWS = 20;

function Grid({ answer }: { answer: Answer }) {
  const [page, setPage] = useState({ offset: 0, cells: answer.head.slice(0, PAGE_ROWS) });
  const turnTo = (offset: number) =>
    attempt(async () => setPage({ offset, cells: await pageOf(answer, offset, PAGE_ROWS) }));
  const cell = (text: string | null) =>
    text === null ? (
      <i class="muted">NULL</i>
    ) : (
      <span class={text.includes("\n") ? "sql-cell mono" : "sql-cell"} title={text}>
        {text}
      </span>
    );
  return (
    <Card
      title={t("Result")}
      note={t("Rows: {0}. Time: {1}.", answer.rows, formatDuration(answer.seconds))}
      actions={
        <Button small icon="download" disabled={sqlJob.running} onClick={() => downloadCsv(answer)}>
          {t("Download CSV")}
        </Button>
      }
    >
      <Table
        label={t("Result")}
        rows={page.cells}
        columns={answer.columns.map(({ name, numeric }, index) => ({
          title: name,
          kind: numeric ? "number" : "text",
          cell: (row: Cells[number]) => cell(row[index]),
        }))}
      />
      {answer.rows === 0 && <Empty>{t("The query gave no row.")}</Empty>}
      <Pager offset={page.offset} size={PAGE_ROWS} total={answer.rows} onChange={turnTo} />
    </Card>
  );
}

function QuickChart({ answer: { columns, head, rows } }: { answer: Answer }) {
  const all = columns.map(({ name, numeric }, value) => ({ value, label: name, numeric }));
  const numbers = all.filter(({ numeric }) => numeric);
  const [x, setX] = useState(all.find(({ numeric }) => !numeric)?.value ?? 0);
  const [y, setY] = useState(numbers.find(({ value }) => value !== x)?.value);
  const [kind, setKind] = useState<"bars" | "line">("bars");
  if (y === undefined || rows < 2) return null;
  const number = (text: string | null) => (text !== null && Number.isFinite(+text) ? +text : null);
  const name = (row: number) => head[row]?.[x] ?? "NULL";
  const title = t("{0} by {1}", columns[y].name, columns[x].name);
  return (
    <Card
      title={t("Quick chart")}
      note={rows > HEAD_ROWS ? t("The first {0} rows.", HEAD_ROWS) : undefined}
    >
      <div class="row">
        <Select label={t("Labels")} value={x} options={all} onChange={setX} />
        <Select label={t("Values")} value={y} options={numbers} onChange={setY} />
        <Segments
          label={t("Kind of chart")}
          value={kind}
          options={[
            { value: "bars", label: t("Bars") },
            { value: "line", label: t("Curve") },
          ]}
          onChange={setKind}
        />
      </div>
      <Chart
        key={`${x} ${y} ${kind}`}
        label={title}
        keyTitle={columns[x].name}
        series={[{ label: columns[y].name, kind, values: head.map((row) => number(row[y])) }]}
        name={name}
        tick={(row) => (name(row).length > 14 ? `${name(row).slice(0, 13)}…` : name(row))}
      />
    </Card>
  );
}

/** Its parent draws nothing between two answers, so each starts on its first page. */
export function AnswerView({ answer }: { answer: Answer }) {
  return (
    <>
      <Grid answer={answer} />
      <QuickChart answer={answer} />
    </>
  );
}
