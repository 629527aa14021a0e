/** Which rows the other cards see. */
import { useState } from "preact/hooks";
import { engine } from "../../engine";
import type { Condition, TableQuery } from "../../engine/table-types";
import { useQuery } from "../../state";
import { explain, formatNumber, t } from "../../text";
import { Button, Card, Checkbox, Field, Figures, Notice, Select } from "../../ui";
import type { OpenTable } from "./opened";

export interface TableProps {
  table: OpenTable;
  query: TableQuery;
}

export interface ChangingProps extends TableProps {
  onChange: (query: TableQuery) => void;
}

export const columnOptions = ({ columns }: OpenTable) =>
  columns.map(({ name }, index) => ({ value: index, label: name }));

const TESTS = ["=", "!=", "~", "<", "<=", ">", ">="] as const;
const testName = (test: Condition["test"]) => (test === "~" ? t("contains") : test);

export function Cleaning({ table, query, onChange }: ChangingProps) {
  const [draft, setDraft] = useState<Condition>({ column: 0, test: "~", value: "" });
  const { data, error } = useQuery(() => engine.table.rows(table.id, query, 0, 0), [table, query]);
  const setConditions = (conditions: Condition[]) => onChange({ ...query, conditions });
  const describe = ({ column, test, value }: Condition) =>
    `${table.columns[column]?.name} ${testName(test)} "${value}"`;
  return (
    <Card title={t("Rows to use")}>
      <Figures
        figures={[
          { label: t("In the file"), value: formatNumber(table.rows) },
          { label: t("Duplicates removed"), value: data ? formatNumber(data.duplicates) : "–" },
          { label: t("In use"), value: data ? formatNumber(data.total) : "–" },
        ]}
      />
      <Checkbox
        label={t("Remove duplicate rows")}
        checked={query.distinct}
        onChange={(distinct) => onChange({ ...query, distinct })}
      />
      <form
        class="row"
        onSubmit={(event) => {
          event.preventDefault();
          setConditions([...query.conditions, draft]);
          setDraft({ ...draft, value: "" });
        }}
      >
        <Select
          label={t("Keep rows where")}
          value={draft.column}
          options={columnOptions(table)}
          onChange={(column) => setDraft({ ...draft, column })}
        />
        <Select
          label={t("Test")}
          value={draft.test}
          options={TESTS.map((test) => ({ value: test, label: testName(test) }))}
          onChange={(test) => setDraft({ ...draft, test })}
        />
        <Field label={t("Value")}>
          <input
            size={10}
            value={draft.value}
            onInput={(event) => setDraft({ ...draft, value: event.currentTarget.value })}
          />
        </Field>
        <Button type="submit" icon="filter" label={t("Add the filter")} />
      </form>
      {query.conditions.length > 0 && (
        <div class="row">
          {query.conditions.map((condition, index) => (
            <Button
              key={index}
              small
              icon="close"
              label={t("Remove the filter {0}", describe(condition))}
              onClick={() => setConditions(query.conditions.filter((_, other) => other !== index))}
            >
              {describe(condition)}
            </Button>
          ))}
        </div>
      )}
      {error !== undefined && <Notice tone="danger">{explain(error)}</Notice>}
    </Card>
  );
}
