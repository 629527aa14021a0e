import { engine } from "../../engine";
import { addTerm, attempt, excludes, filterable, useQuery } from "../../state";
import { formatNumber, formatShare } from "../../text";
import { PanelCard } from "./PanelCard";
import { statusClasses } from "./statuses";

/** The share of each class of status, as slices of one bar. */
function StatusSlices() {
  const { data, sight } = useQuery(
    (view) =>
      engine.log.panel(view, { panel: "statuses", offset: 0, limit: 0, skip_visitors: true }),
    [],
    { live: true, withLoad: true },
  );
  const slices = statusClasses()
    .map((slice) => ({
      ...slice,
      requests: (data?.rows ?? [])
        .filter(({ key }) => key.length === 3 && key.startsWith(slice.digit))
        .reduce((sum, row) => sum + row.requests, 0),
    }))
    .filter(({ requests }) => requests > 0);
  const pick = (digit: string) => (event: MouseEvent) =>
    attempt(() => addTerm(`status:${digit}xx`, { exclude: excludes(event) }));
  return (
    <figure class="slices" ref={sight}>
      {/* The buttons below say and do the same. */}
      <div class="slices-bar" aria-hidden="true">
        {slices.map(({ digit, name, tone, requests }) => (
          <button
            key={digit}
            type="button"
            tabIndex={-1}
            disabled={!filterable.value}
            title={`${digit}xx ${name}: ${formatNumber(requests)}`}
            style={{ flexGrow: requests, background: `var(--${tone})` }}
            onClick={pick(digit)}
          />
        ))}
      </div>
      <div class="slices-legend">
        {slices.map(({ digit, name, tone, requests }) => (
          <button
            key={digit}
            type="button"
            disabled={!filterable.value}
            onClick={pick(digit)}
            style={{ "--tone": `var(--${tone})` }}
          >
            <strong>{formatShare(requests / (data?.requests ?? 0))}</strong>{" "}
            <span class="muted">{name}</span>
          </button>
        ))}
      </div>
    </figure>
  );
}

export function StatusCard({ more }: { more?: string }) {
  return (
    <PanelCard panel="statuses" size={more ? 6 : 8} more={more}>
      <StatusSlices />
    </PanelCard>
  );
}
