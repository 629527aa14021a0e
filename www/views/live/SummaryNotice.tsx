import { t } from "../../text";
import { Notice } from "../../ui";

export function SummaryNotice() {
  return (
    <Notice title={t("This report comes from a summary")}>
      {t(
        "Its totals and seven core panels are exact, but it has no rows to filter. For that, open the logs themselves.",
      )}
    </Notice>
  );
}
