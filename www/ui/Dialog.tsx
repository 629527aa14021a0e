import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../text";
import { Button } from "./Button";

interface DialogProps {
  title: string;
  narrow?: boolean;
  onClose: () => void;
  children: ComponentChildren;
}

/** A modal window, open for as long as it is drawn. */
export function Dialog({ title, narrow, onClose, children }: DialogProps) {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      class={narrow ? "dialog narrow" : "dialog"}
      ref={dialog}
      aria-labelledby={id}
      onClose={onClose}
    >
      <header>
        <h2 id={id}>{title}</h2>
        <Button
          kind="quiet"
          icon="close"
          label={t("Close")}
          onClick={() => dialog.current?.close()}
        />
      </header>
      <div class="stack">{children}</div>
    </dialog>
  );
}
