/** Panels that have the shares of a few classes above their table, as slices of one bar. */
import { engine } from "../../engine";
import type { PanelId } from "../../engine/types";
import { addTerm, attempt, excludes, filterable, hasPanel, useQuery } from "../../state";
import { formatNumber, formatShare, t } from "../../text";
import { PanelCard } from "./PanelCard";
import { statusClasses } from "./statuses";

interface Slice {
  name: string;
  /** A colour of styles/tokens.css. */
  tone: string;
  term: string;
  holds: (key: string) => boolean;
}

function Slices({ panel, all }: { panel: PanelId; all: Slice[] }) {
  const { data, sight } = useQuery(
    (view) => engine.log.panel(view, { panel, offset: 0, limit: 0, skip_visitors: true }),
    [],
    { live: true, withLoad: true },
  );
  const requestsIn = ({ holds }: Slice) =>
    (data?.rows ?? []).reduce((sum, row) => sum + (holds(row.key) ? row.requests : 0), 0);
  const slices = all
    .map((slice) => ({ ...slice, requests: requestsIn(slice) }))
    .filter(({ requests }) => requests > 0);
  const common = ({ term, tone, requests }: (typeof slices)[number]) => ({
    disabled: !filterable.value,
    title: `${term} (${formatNumber(requests)})`,
    style: { "--tone": `var(--${tone})`, "--size": requests },
    onClick: (event: MouseEvent) => attempt(() => addTerm(term, { exclude: excludes(event) })),
  });
  return (
    <figure class="slices" ref={sight}>
      {/* The buttons below say and do the same. */}
      <div class="slices-bar" aria-hidden="true">
        {slices.map((slice) => (
          <button key={slice.term} type="button" tabIndex={-1} {...common(slice)} />
        ))}
      </div>
      <div class="slices-legend">
        {slices.map((slice) => (
          <button key={slice.term} type="button" {...common(slice)}>
            <strong>{formatShare(slice.requests / (data?.requests ?? 0))}</strong>{" "}
            <span class="muted">{slice.name}</span>
          </button>
        ))}
      </div>
    </figure>
  );
}

export function StatusCard({ more }: { more?: string }) {
  const classes = statusClasses().map(({ digit, ...rest }) => ({
    ...rest,
    term: `status:${digit}xx`,
    holds: (key: string) => key.length === 3 && key.startsWith(digit),
  }));
  return (
    <PanelCard panel="statuses" size={more ? 6 : 8} more={more}>
      <Slices panel="statuses" all={classes} />
    </PanelCard>
  );
}

export function BotsCard() {
  const kinds: Slice[] = [
    { name: t("People"), tone: "series-1", term: "bot:false", holds: (key) => key === "false" },
    { name: t("Bots"), tone: "series-3", term: "bot:true", holds: (key) => key === "true" },
  ];
  return (
    <PanelCard
      panel={hasPanel("crawler_kinds") ? "crawler_kinds" : "bots"}
      title={t("People and bots")}
      size={8}
      choices={[
        { value: "crawler_kinds", label: t("Kinds of crawler") },
        { value: "bots", label: t("Totals") },
      ]}
    >
      <Slices panel="bots" all={kinds} />
    </PanelCard>
  );
}
