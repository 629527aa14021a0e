import type { ButtonHTMLAttributes } from "preact";
import { useState } from "preact/hooks";
import { attempt } from "../state";
import { t } from "../text";
import { Icon, type IconName } from "./Icon";

interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "icon" | "class"> {
  /** At most one "primary" in sight. "quiet" has no border. */
  kind?: "primary" | "plain" | "quiet";
  small?: boolean;
  icon?: IconName;
  /** The name of a button that shows only an icon. */
  label?: string;
}

export function Button({ kind = "plain", small, icon, label, children, ...rest }: ButtonProps) {
  const classes = ["button", kind, small && "small", !children && "icon-only"]
    .filter(Boolean)
    .join(" ");
  return (
    <button type="button" class={classes} aria-label={label} title={label} {...rest}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function CopyButton({ text }: { text: string }) {
  const [copied, setCopied] = useState<string>();
  const copy = () => attempt(() => navigator.clipboard.writeText(text).then(() => setCopied(text)));
  return (
    <Button small icon={copied === text ? "check" : "copy"} onClick={copy}>
      {copied === text ? t("Copied") : t("Copy")}
    </Button>
  );
}
