import { t } from "../text";
import { Button } from "./Button";

interface PagerProps {
  offset: number;
  size: number;
  total: number;
  onChange: (offset: number) => void;
}

export function Pager({ offset, size, total, onChange }: PagerProps) {
  if (total <= size && offset === 0) return null;
  const end = Math.min(offset + size, total);
  return (
    <div class="row pager">
      <span class="muted">{t("{0}–{1} of {2}", offset + 1, end, total)}</span>
      <Button
        kind="quiet"
        small
        icon="left"
        label={t("Previous page")}
        disabled={offset === 0}
        onClick={() => onChange(Math.max(0, offset - size))}
      />
      <Button
        kind="quiet"
        small
        icon="right"
        label={t("Next page")}
        disabled={end >= total}
        onClick={() => onChange(end)}
      />
    </div>
  );
}
