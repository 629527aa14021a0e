/** The search box, pages and CSV button that these cards share. */
import { useMemo, useState } from "preact/hooks";
import { engine } from "../../engine";
import type { ListQuery, Subject } from "../../engine/calls/insight";
import { attempt, view } from "../../state";
import { t } from "../../text";
import { Button, download, Icon, Pager } from "../../ui";
import "../panels/panels.css";
import "./insight.css";

interface SearchProps {
  title: string;
  value: string;
  onChange: (value: string) => void;
}

export function Search({ title, value, onChange }: SearchProps) {
  return (
    <label class="panel-search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={t("Search in {0}", title)}
        placeholder={t("Search")}
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </label>
  );
}

interface CsvProps {
  title: string;
  subject: Subject;
  query?: ListQuery;
}

export function CsvButton({ title, subject, query = {} }: CsvProps) {
  const save = async () => {
    const csv = await engine.insight.csv(view.peek(), subject, query);
    download(`logdrop-${subject.kind}.csv`, csv);
  };
  return (
    <Button
      kind="quiet"
      small
      icon="download"
      label={t("Download {0} as CSV", title)}
      onClick={() => attempt(save)}
    >
      CSV
    </Button>
  );
}

/** An offset that goes back to the first page whenever one of `inputs` changes. */
export function useOffset(inputs: unknown[]): [number, (offset: number) => void] {
  const question = useMemo(() => ({}), inputs);
  const [paging, setPaging] = useState({ question, offset: 0 });
  return [
    paging.question === question ? paging.offset : 0,
    (offset) => setPaging({ question, offset }),
  ];
}

/** Search and pages for a list that the page holds whole. */
export function useSearched<T>(
  title: string,
  all: T[] | undefined,
  textOf: (item: T) => string,
  size: number,
) {
  const [search, setSearch] = useState("");
  const [offset, setOffset] = useOffset([all, search]);
  const wanted = search.toLowerCase();
  const found = (all ?? []).filter(
    (item) => !wanted || textOf(item).toLowerCase().includes(wanted),
  );
  return {
    items: found.slice(offset, offset + size),
    searchBox: <Search title={title} value={search} onChange={setSearch} />,
    pager: <Pager offset={offset} size={size} total={found.length} onChange={setOffset} />,
  };
}
