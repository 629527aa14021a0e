import { href } from "../../state";
import { t } from "../../text";
import { Card } from "../../ui";

export function Invitation() {
  return (
    <Card title={t("Learning Spark?")}>
      <p class="muted">
        {t("Run map, filter, distinct and reduceByKey here, and get your notebook's numbers.")}
      </p>
      <a href={href({ section: "lessons" })}>{t("Open the lessons")}</a>
    </Card>
  );
}
