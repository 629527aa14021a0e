import { useRef } from "preact/hooks";
import { engine } from "../../engine";
import { attempt } from "../../state";
import { t } from "../../text";
import { Button, download, ProgressBar, Select } from "../../ui";
import { pickedFiles } from "../open/dropped";
import { allThreads, chosenThreads, running, threadCount } from "./history";
import { addSource, chooseSource, type Material, sourceFor, sources } from "./sources";

export function SourcePicker({ material }: { material: Material }) {
  const picker = useRef<HTMLInputElement>(null);
  const source = sourceFor(material);
  const save = async () => {
    for (const { name, file } of await source.files()) download(name, file);
  };
  return (
    <>
      <Select
        label={t("Input")}
        value={source.id}
        options={sources.value.map(({ id, label }) => ({ value: id, label: label() }))}
        onChange={(id) => chooseSource(material, id)}
      />
      {source.id === source.material && (
        <Button
          icon="download"
          label={t("Download this file, for your notebook")}
          onClick={() => attempt(save)}
        />
      )}
      <Button icon="folder" onClick={() => picker.current?.click()}>
        {t("Use another file")}
      </Button>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          addSource(material, pickedFiles(input));
          input.value = "";
        }}
      />
    </>
  );
}

export function ThreadPicker() {
  const counts = Array.from({ length: allThreads() }, (_, index) => index + 1);
  return (
    <Select
      label={t("Threads")}
      value={threadCount()}
      options={counts.map((count) => ({ value: count, label: `${count}` }))}
      onChange={(count) => {
        chosenThreads.value = count;
      }}
    />
  );
}

export function RunProgress() {
  if (!running.value) return null;
  return (
    <div class="run-progress">
      <ProgressBar label={t("Running the pipeline")} fraction={running.value.fraction} />
      <Button small icon="stop" onClick={() => engine.pipeline.cancel()}>
        {t("Cancel")}
      </Button>
    </div>
  );
}
