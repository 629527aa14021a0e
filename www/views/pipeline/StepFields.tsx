/** The controls inside a card. */
import type { Pick, Step, Typed } from "../../engine/pipeline-types";
import { t } from "../../text";
import { Checkbox, Field, Select } from "../../ui";
import { EXTRACT, FIELD } from "./steps";

interface Editing<T> {
  value: T;
  onChange: (value: T) => void;
}

function Text({
  label,
  value,
  onChange,
  size = 5,
}: Editing<Typed> & { label: string; size?: number }) {
  return (
    <Field label={label}>
      <input
        class="mono"
        size={size}
        value={value}
        spellcheck={false}
        autocapitalize="off"
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </Field>
  );
}

function Separator({ value, onChange }: Editing<string | null>) {
  const named = [
    { value: "any", on: null, label: t("Any whitespace") },
    { value: "space", on: " ", label: t("Each space") },
    { value: "tab", on: "\t", label: t("Each tab") },
    { value: "other", on: ";", label: t("This text") },
  ];
  const choice = named.find(({ on }) => on === value)?.value ?? "other";
  return (
    <>
      <Select
        label={t("Split on")}
        value={choice}
        options={named}
        onChange={(next) => onChange(named.find(({ value }) => value === next)?.on ?? null)}
      />
      {choice === "other" && (
        <Text label={t("Separator")} value={value ?? ""} onChange={(on) => onChange(`${on}`)} />
      )}
    </>
  );
}

function PickFields({ value: pick, onChange }: Editing<Pick>) {
  if (pick.from === "extract") {
    return (
      <Text
        label={t("Regular expression")}
        size={24}
        value={pick.pattern}
        onChange={(pattern) => onChange({ ...pick, pattern: `${pattern}` })}
      />
    );
  }
  if (pick.from !== "field") return null;
  return (
    <>
      <Separator value={pick.on} onChange={(on) => onChange({ ...pick, on })} />
      <Text
        label={t("Index (0 first, -1 last)")}
        value={pick.index}
        onChange={(index) => onChange({ ...pick, index })}
      />
    </>
  );
}

function AnyPick({ label, value: pick, onChange }: Editing<Pick> & { label: string }) {
  const fresh = {
    value: { from: "value" },
    key: { from: "key" },
    field: FIELD,
    extract: EXTRACT,
  } as const;
  return (
    <>
      <Select<Pick["from"]>
        label={label}
        value={pick.from}
        options={[
          { value: "value", label: t("The row or its value") },
          { value: "key", label: t("The key") },
          { value: "field", label: t("A field") },
          { value: "extract", label: t("A regex match") },
        ]}
        onChange={(from) => onChange(fresh[from])}
      />
      <PickFields value={pick} onChange={onChange} />
    </>
  );
}

const tests = () => [
  ...["=", "!=", "<", "<=", ">", ">="].map((sign) => ({ value: sign, label: sign })),
  { value: "contains", label: t("contains") },
  { value: "starts-with", label: t("starts with") },
  { value: "ends-with", label: t("ends with") },
  { value: "matches", label: t("matches the regex") },
];

export function StepFields({ value: step, onChange }: Editing<Step>) {
  switch (step.op) {
    case "drop":
      return (
        <Text
          label={t("Line number (1 first)")}
          value={step.line}
          onChange={(line) => onChange({ ...step, line })}
        />
      );
    case "map":
      return <PickFields value={step.pick} onChange={(pick) => onChange({ ...step, pick })} />;
    case "words":
      return <Separator value={step.on} onChange={(on) => onChange({ ...step, on })} />;
    case "key-by":
      return (
        <AnyPick
          label={t("Take the key from")}
          value={step.pick}
          onChange={(pick) => onChange({ ...step, pick })}
        />
      );
    case "filter":
      return (
        <>
          <AnyPick
            label={t("Look at")}
            value={step.pick}
            onChange={(pick) => onChange({ ...step, pick })}
          />
          <Select
            label={t("Test")}
            value={step.test}
            options={tests()}
            onChange={(test) => onChange({ ...step, test })}
          />
          <Text
            label={t("Compare with")}
            size={12}
            value={step.operand}
            onChange={(operand) => onChange({ ...step, operand: `${operand}` })}
          />
          <Checkbox
            label={t("Keep the others instead")}
            checked={step.negated}
            onChange={(negated) => onChange({ ...step, negated })}
          />
        </>
      );
    case "number":
      return (
        <>
          <Select
            label={t("Written as")}
            value={step.decimal ?? ""}
            options={[
              { value: "", label: "1234" },
              { value: ",", label: "1.234,56" },
              { value: ".", label: "1,234.56" },
            ]}
            onChange={(mark) => onChange({ ...step, decimal: mark || null })}
          />
          <Text
            label={t("If it is no number")}
            value={step.or ?? ""}
            onChange={(or) => onChange({ ...step, or: or || null })}
          />
          <Text
            label={t("At least")}
            value={step.min ?? ""}
            onChange={(min) => onChange({ ...step, min: min || null })}
          />
        </>
      );
    case "sort":
      return (
        <>
          <Select<"key" | "value">
            label={t("Sort pairs by")}
            value={step.by}
            options={[
              { value: "key", label: t("The key") },
              { value: "value", label: t("The value") },
            ]}
            onChange={(by) => onChange({ ...step, by })}
          />
          <Checkbox
            label={t("Largest first")}
            checked={step.descending}
            onChange={(descending) => onChange({ ...step, descending })}
          />
        </>
      );
    case "take":
      return (
        <Text
          label={t("How many")}
          value={step.rows}
          onChange={(rows) => onChange({ ...step, rows })}
        />
      );
    default:
      return null;
  }
}
