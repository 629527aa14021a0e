import { engine } from "../../engine";
import type { NamedFile } from "../../engine/types";
import { files, goTo, loadOptions, runLoad } from "../../state";
import { say } from "../../text";

/** Merges summaries, and shows their report in place of whatever is loaded. */
export function openSummaries(summaries: NamedFile[]): Promise<void> {
  return runLoad(async () => {
    const refusal = await engine.live.openSummaries(summaries);
    if (refusal) throw new Error(`${refusal.name}: ${say(refusal.problem)}`);
    files.value = [];
    loadOptions.value = {};
    goTo({ section: "" });
  });
}
