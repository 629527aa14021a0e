import type { ComponentChildren } from "preact";
import { t } from "../text";
import { Button } from "./Button";
import { Icon } from "./Icon";

interface NoticeProps {
  tone?: "info" | "success" | "warning" | "danger";
  title?: string;
  /** Buttons that offer the remedy. */
  actions?: ComponentChildren;
  onDismiss?: () => void;
  children?: ComponentChildren;
}

const ICONS = { info: "info", success: "check", warning: "warning", danger: "warning" } as const;

export function Notice({ tone = "info", title, actions, onDismiss, children }: NoticeProps) {
  return (
    <div class={`notice wide ${tone}`} role={tone === "danger" ? "alert" : "status"}>
      <Icon name={ICONS[tone]} />
      <div class="notice-body">
        {title && <strong>{title}</strong>}
        {children && <div>{children}</div>}
        {actions && <div class="row">{actions}</div>}
      </div>
      {onDismiss && (
        <Button kind="quiet" small icon="close" label={t("Dismiss")} onClick={onDismiss} />
      )}
    </div>
  );
}
