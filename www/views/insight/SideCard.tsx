import { useMemo } from "preact/hooks";
import { Chart, type Series } from "../../charts";
import { engine } from "../../engine";
import type { Timeline } from "../../engine/types";
import { useQuery } from "../../state";
import { explain, locale, t } from "../../text";
import { Card, Empty, Field, Notice, Select } from "../../ui";
import { bucketLength, bucketName, bucketTick, roundTicks } from "../panels/timeAxis";
import { type Mode, parsePeriod, periodTerm } from "./sides";

interface SideProps {
  name: "A" | "B";
  mode: Mode;
  files: { value: string; label: string }[];
  filter: string;
  onChange: (filter: string) => void;
}

const BUCKETS = 64;

function Picker({ name, mode, files, filter, onChange }: SideProps) {
  if (mode === "files") {
    return (
      <Select label={t("File {0}", name)} value={filter} options={files} onChange={onChange} />
    );
  }
  const period = mode === "periods" && parsePeriod(filter);
  if (!period) {
    return (
      <Field label={t("Filter {0}", name)}>
        <input
          class="mono"
          spellcheck={false}
          value={filter}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      </Field>
    );
  }
  const end = (end: "from" | "to", label: string) => {
    const change = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }) =>
      value && onChange(periodTerm({ ...period, [end]: value }));
    return (
      <Field label={label}>
        {period.column === "day" ? (
          <input type="date" value={period[end]} onChange={change} />
        ) : (
          <input type="datetime-local" step={1} value={period[end]} onChange={change} />
        )}
      </Field>
    );
  };
  return (
    <div class="row">
      {end("from", t("{0} from", name))}
      {end("to", t("{0} to", name))}
    </div>
  );
}

function Traffic({ name, timeline }: { name: SideProps["name"]; timeline: Timeline }) {
  const series = useMemo<Series[]>(
    () => [
      {
        label: t("Requests"),
        values: timeline.requests,
        tone: name === "A" ? "series-6" : "series-1",
      },
    ],
    [timeline, locale.value],
  );
  if (timeline.requests.length === 0) return <Empty>{t("No such requests.")}</Empty>;
  return (
    <>
      <small class="muted">
        {t("Requests over time. Each bar is {0}.", bucketLength(timeline))}
      </small>
      <Chart
        label={t("Requests over time in {0}", name)}
        keyTitle={t("Time")}
        series={series}
        height={140}
        name={(index) => bucketName(timeline, index)}
        tick={(index) => bucketTick(timeline, index)}
        ticksAt={(distance) => roundTicks(timeline, distance)}
      />
    </>
  );
}

/** One side of a comparison: what it is, and its traffic. */
export function SideCard(props: SideProps) {
  const { name, filter } = props;
  const { data, error } = useQuery(
    (view) => engine.log.timeline({ ...view, filter: `${view.filter} ${filter}` }, BUCKETS),
    [filter],
  );
  // The card is not given the query, whose error would hide the field that can mend it.
  return (
    <Card title={t("Side {0}", name)}>
      <Picker {...props} />
      {error ? <Notice tone="danger">{explain(error)}</Notice> : null}
      {data && <Traffic name={name} timeline={data} />}
    </Card>
  );
}
