import type { Mistake } from "../engine/types";
import { say } from "../text";
import { fromByteOffset } from "./utf8";

/** The typed text with its wrong part underlined, and what is wrong with it. */
export function MistakeView({
  text,
  mistake,
  id,
}: {
  text: string;
  mistake: Mistake;
  id?: string;
}) {
  const start = fromByteOffset(text, mistake.start);
  const end = fromByteOffset(text, mistake.end);
  return (
    <div class="mistake" role="alert" id={id}>
      <code>
        {text.slice(0, start)}
        <mark>{text.slice(start, end) || "\u00a0"}</mark>
        {text.slice(end)}
      </code>
      <p>{say(mistake.message)}</p>
    </div>
  );
}
