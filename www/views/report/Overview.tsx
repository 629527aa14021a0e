import { fileCount, filterable } from "../../state";
import { t } from "../../text";
import { Card } from "../../ui";
import { FilesTable } from "../files/FilesTable";
import { RejectedReasons } from "../files/Rejected";
import { ChartCard } from "../panels/ChartCard";
import { MoreLink, PanelCard } from "../panels/PanelCard";
import { StatusCard } from "../panels/SliceCards";
import { TimelineCard } from "../panels/TimelineCard";
import { ExtraCards } from "../shell/ExtraCards";
import { Headline } from "./Headline";

export function Overview() {
  const hasRows = filterable.value;
  return (
    <div class="cards">
      <Headline />
      {hasRows ? <TimelineCard /> : <ChartCard panel="days" brief wide />}
      {fileCount.value > 1 && (
        <Card
          wide
          title={t("Each file")}
          actions={<MoreLink section={hasRows ? "side-by-side" : "files"} title={t("Each file")} />}
        >
          <FilesTable size={5} />
        </Card>
      )}
      <PanelCard panel="urls" size={8} more="content" />
      <PanelCard panel="hosts" size={8} more="clients" />
      <PanelCard panel="not_found_urls" size={8} more="errors" />
      <ChartCard panel="not_found_days" brief />
      <StatusCard more="errors" />
      {hasRows && <ChartCard panel="days" brief />}
      <PanelCard panel="methods" size={8} more="server" />
      <RejectedReasons actions={<MoreLink section="files" title={t("Rejected lines")} />} />
      <ExtraCards place="overview" />
    </div>
  );
}
