import { useState } from "preact/hooks";
import { installer, keepEverything, missingBytes } from "../../site/offline";
import { attempt } from "../../state";
import { formatBytes, t } from "../../text";
import { Button, Card } from "../../ui";

function status(missing: number | null): string {
  if (missing === null) return t("This browser has not kept the page for offline use.");
  if (missing === 0) return t("Everything works offline.");
  return t("The page works offline. SQL, exports and countries do so once they have been used.");
}

export function Offline() {
  const [busy, setBusy] = useState(false);
  const missing = missingBytes.value;
  const keep = async () => {
    setBusy(true);
    await attempt(keepEverything);
    setBusy(false);
  };
  const install = async () => {
    await attempt(() => installer.peek()?.prompt());
    installer.value = null;
  };
  return (
    <Card title={t("Offline use")} note={t("Only the program is kept, never a log.")}>
      <div class="stack">
        <p role="status">{status(missing)}</p>
        <div class="row">
          {!!missing && (
            <Button icon="download" disabled={busy} onClick={keep}>
              {busy
                ? t("Downloading, {0} to go", formatBytes(missing))
                : t("Keep everything offline ({0})", formatBytes(missing))}
            </Button>
          )}
          {installer.value && <Button onClick={install}>{t("Install as an app")}</Button>}
        </div>
        <p class="row">
          <a href="logdrop.html" download>
            {t("Save logdrop as one file, for a USB stick")}
          </a>
          <a href="licenses.txt" target="_blank" rel="noreferrer">
            {t("Licences")}
          </a>
        </p>
      </div>
    </Card>
  );
}
