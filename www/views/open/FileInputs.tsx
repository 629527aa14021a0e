import { createRef, type TargetedEvent } from "preact";
import { useEffect, useState } from "preact/hooks";
import { t } from "../../text";
import { droppedFiles, pickedFiles } from "./dropped";
import { openFiles } from "./open";

const fileInput = createRef<HTMLInputElement>();
const folderInput = createRef<HTMLInputElement>();

export const pickFiles = () => fileInput.current?.click();
export const pickFolder = () => folderInput.current?.click();

function onPicked({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void {
  const picked = pickedFiles(input);
  // Choosing the same file again must count as a change.
  input.value = "";
  if (picked.length > 0 || input.webkitdirectory) openFiles(picked);
}

/** Whether files are being dragged over the window. It opens those that are dropped. */
function useDrop(): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) =>
      window.addEventListener(
        type,
        (event) => event.dataTransfer?.types.includes("Files") && handle(event),
        listening,
      );
    on("dragover", (event) => {
      setOver(!event.defaultPrevented);
      event.preventDefault();
    });
    on("dragleave", (event) => event.relatedTarget === null && setOver(false));
    on("drop", (event) => {
      setOver(false);
      // A view with a drop zone of its own has taken it.
      if (event.defaultPrevented || !event.dataTransfer) return;
      event.preventDefault();
      openFiles(droppedFiles(event.dataTransfer));
    });
    return () => listening.abort();
  }, []);
  return over;
}

/** The hidden pickers, and the whole window as a drop zone. */
export function FileInputs() {
  const over = useDrop();
  return (
    <>
      <input ref={fileInput} type="file" multiple hidden onChange={onPicked} />
      <input
        ref={folderInput}
        type="file"
        hidden
        onChange={onPicked}
        {...{ webkitdirectory: true }}
      />
      {over && (
        <div class="drop-veil">
          <p>{t("Drop to open")}</p>
        </div>
      )}
    </>
  );
}
