import { useRef, useState } from "preact/hooks";
import type { NamedFile } from "../../engine/types";
import { useQuery } from "../../state";
import { explain, formatBytes, formatNumber, t } from "../../text";
import { Button, Card, Figures, Notice, Pager, Table } from "../../ui";
import { withModule } from "../export/module";
import { type Bound, FORMAT_NAMES, type Inspection, type StoredColumn } from "../export/types";
import { inspected } from ".";
import "./storage.css";

const GROUPS_A_PAGE = 10;
const UNKNOWN = "–";

function bound(value: Bound) {
  const text = value === null ? UNKNOWN : String(value);
  return (
    <span class="stored-bound" title={text}>
      {text}
    </span>
  );
}

function Columns({ label, columns }: { label: string; columns: StoredColumn[] }) {
  const largest = Math.max(...columns.map(({ bytes }) => bytes));
  const known = (figure: number | null, format: (figure: number) => string) =>
    figure === null ? UNKNOWN : format(figure);
  return (
    <Table
      label={label}
      rows={columns}
      columns={[
        { title: t("Column"), kind: "key", cell: (c) => c.name, bar: (c) => c.bytes / largest },
        { title: t("Type"), cell: (c) => c.type },
        { title: t("Size"), kind: "number", cell: (c) => formatBytes(c.bytes) },
        {
          title: t("Before compression"),
          kind: "number",
          cell: (c) => known(c.uncompressed_bytes, formatBytes),
        },
        { title: t("Encodings"), cell: (c) => <small>{c.encodings.join(", ")}</small> },
        { title: t("Nulls"), kind: "number", cell: (c) => known(c.nulls, formatNumber) },
        { title: t("Minimum"), cell: (c) => bound(c.min) },
        { title: t("Maximum"), cell: (c) => bound(c.max) },
      ]}
    />
  );
}

function Groups({ title, groups }: { title: string; groups: Inspection["groups"] }) {
  const [offset, setOffset] = useState(0);
  return (
    <Card
      title={title}
      note={t("A query skips those whose minimum and maximum rule its value out.")}
      wide
    >
      {groups.slice(offset, offset + GROUPS_A_PAGE).map(({ rows, bytes, columns }, index) => {
        const name = t(
          "No. {0}. Rows: {1}. Size: {2}.",
          offset + index + 1,
          rows,
          formatBytes(bytes),
        );
        return (
          <details key={name}>
            <summary>{name}</summary>
            <Columns label={name} columns={columns} />
          </details>
        );
      })}
      <Pager offset={offset} size={GROUPS_A_PAGE} total={groups.length} onChange={setOffset} />
    </Card>
  );
}

function Findings({ file }: { file: NamedFile }) {
  const { data, error, pending } = useQuery(
    () => withModule((module) => module.inspect(file.file)),
    [file],
  );
  if (pending) return null;
  if (!data) return <Notice tone="danger">{explain(error)}</Notice>;
  const groupsTitle = data.format === "orc" ? t("Stripes") : t("Row groups");
  const notes = Object.entries(data.metadata);
  return (
    <>
      <Figures
        figures={[
          { label: t("Format"), value: FORMAT_NAMES[data.format], note: data.created_by },
          { label: t("Rows"), value: formatNumber(data.rows) },
          { label: t("Size"), value: formatBytes(data.bytes) },
          { label: t("Compression"), value: data.compression },
          { label: groupsTitle, value: formatNumber(data.groups.length) },
        ]}
      />
      <Card title={t("Columns")} note={t("A dash stands for what the file does not record.")} wide>
        <Columns label={t("Columns")} columns={data.columns} />
      </Card>
      {data.groups.length > 0 && <Groups title={groupsTitle} groups={data.groups} />}
      {notes.length > 0 && (
        <Card title={t("Metadata")} wide>
          <Table
            label={t("Metadata")}
            rows={notes}
            columns={[
              { title: t("Key"), cell: ([key]) => key },
              { title: t("Value"), kind: "key", cell: ([, value]) => value },
            ]}
          />
        </Card>
      )}
    </>
  );
}

export function Inspect() {
  const input = useRef<HTMLInputElement>(null);
  const file = inspected.value;
  const show = (file?: File) => {
    if (file) inspected.value = { name: file.name, file };
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the button does what a drop does
    <div
      class="grid inspect"
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        show(event.dataTransfer?.files[0]);
      }}
    >
      <div class="row wide inspect-drop">
        <Button
          kind={file ? "plain" : "primary"}
          icon="folder"
          onClick={() => input.current?.click()}
        >
          {t("Choose a Parquet or ORC file")}
        </Button>
        {file ? <strong>{file.name}</strong> : <span class="muted">{t("or drop one here")}</span>}
        <input
          type="file"
          hidden
          aria-label={t("File to inspect")}
          ref={input}
          onChange={({ currentTarget }) => {
            show(currentTarget.files?.[0]);
            currentTarget.value = "";
          }}
        />
      </div>
      {file && <Findings file={file} />}
    </div>
  );
}
