import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { summary } from "../../state";
import { formatNumber, say, t } from "../../text";
import { Card, Empty, Pager, Table } from "../../ui";

const LINES_A_PAGE = 20;

/** The cause without the remedy, which the table of reasons gives once. */
const firstSentence = (text: string) => text.split(/(?<=\.) /)[0];

export function RejectedReasons({ actions }: { actions?: ComponentChildren }) {
  if (!summary.value) return null;
  const { total, rejected_reasons: reasons } = summary.value;
  return (
    <Card
      title={t("Rejected lines")}
      note={t(
        "Rejected: {0}. Skipped as blank lines, comments or headers: {1}.",
        total.rejected,
        total.skipped,
      )}
      actions={actions}
    >
      {total.rejected === 0 && <Empty>{t("No line was rejected.")}</Empty>}
      {reasons.length > 0 && (
        <Table
          label={t("Rejected lines by reason")}
          rows={reasons}
          columns={[
            { title: t("Reason"), kind: "wrap", cell: ({ reason }) => say(reason) },
            { title: t("Lines"), kind: "number", cell: ({ lines }) => formatNumber(lines) },
          ]}
        />
      )}
    </Card>
  );
}

export function RejectedLines() {
  const [wanted, setOffset] = useState(0);
  const lines = summary.value?.rejected_lines ?? [];
  if (lines.length === 0) return null;
  const offset = wanted < lines.length ? wanted : 0;
  return (
    <Card title={t("The first rejected lines")}>
      <Table
        label={t("The first rejected lines")}
        rows={lines.slice(offset, offset + LINES_A_PAGE)}
        columns={[
          { title: t("File"), cell: ({ file }) => file },
          { title: t("Line"), kind: "number", cell: ({ line }) => formatNumber(line) },
          { title: t("Text"), kind: "wrap", cell: ({ text }) => <code>{text}</code> },
          {
            title: t("Reason"),
            kind: "wrap",
            cell: ({ reason }) => <span class="muted">{firstSentence(say(reason))}</span>,
          },
        ]}
      />
      <Pager offset={offset} size={LINES_A_PAGE} total={lines.length} onChange={setOffset} />
    </Card>
  );
}
