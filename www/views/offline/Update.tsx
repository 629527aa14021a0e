import { useState } from "preact/hooks";
import { applyUpdate, update } from "../../site/offline";
import { t } from "../../text";
import { Button, Notice } from "../../ui";

export function Update() {
  const [refused, setRefused] = useState(false);
  const apply = async () => setRefused(!(await applyUpdate()));
  const dismiss = () => {
    update.value = null;
  };
  return (
    <Notice
      title={t("A new version of logdrop is ready")}
      actions={<Button onClick={apply}>{t("Reload and update")}</Button>}
      onDismiss={dismiss}
    >
      {refused
        ? t("Close logdrop's other tabs first.")
        : t("Reloading closes the logs that are open.")}
    </Notice>
  );
}
