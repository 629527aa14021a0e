import { summary } from "../../state";
import { formatBytes, formatNumber, t } from "../../text";
import { Figures } from "../../ui";
import { ExtraCards } from "../shell/ExtraCards";

export function Overview() {
  const total = summary.value?.total;
  if (!total) return null;
  return (
    <div class="grid">
      <Figures
        figures={[
          { label: t("Requests"), value: formatNumber(total.requests) },
          { label: t("Hosts"), value: formatNumber(total.hosts) },
          { label: t("Data sent"), value: formatBytes(total.bytes) },
        ]}
      />
      <ExtraCards place="overview" />
    </div>
  );
}
