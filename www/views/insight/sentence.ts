import type { Sentence, Value } from "../../engine/calls/insight";
import {
  formatBytes,
  formatDateTime,
  formatDuration,
  formatNumber,
  formatShare,
  say,
} from "../../text";

const FORMATS = {
  count: formatNumber,
  bytes: formatBytes,
  share: formatShare,
  seconds: formatDuration,
  clock: formatDateTime,
};

const format = (part: Value) =>
  part.kind === "text" ? part.value : FORMATS[part.kind](part.value);

/** An engine's sentence, with its numbers and times as the reader writes them. */
export function tell({ template, values }: Sentence): string {
  return say(template).replace(/\{(\d+)\}/g, (placeholder, index) => {
    const value = values[Number(index)];
    return value ? format(value) : placeholder;
  });
}
