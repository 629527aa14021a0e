import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { engine } from "../../engine";
import type { Draft, Step } from "../../engine/pipeline-types";
import { goTo, param, track } from "../../state";
import { fromByteOffset } from "../../ui";
import { resolved, type Source } from "./sources";
import { printSteps } from "./steps";

/** Stands in the address for no steps at all, since an empty parameter means the lesson's own. */
const NO_STEPS = " ";

/**
 * A pipeline as text and as cards. The text lives in the address, so that a link shares it.
 * Cards that were edited are kept as they are while they spell that text, mistakes and all.
 */
export function useDraft(original: string, source: Source) {
  const text = param("steps") || original;
  const [edited, setEdited] = useState<Step[]>();
  const [answer, setAnswer] = useState<{ text: string; source: Source; draft: Draft }>();
  const [error, setError] = useState<unknown>();
  const lastSteps = useRef<Step[]>([]);

  useEffect(() => {
    let isWanted = true;
    const asked = resolved(source).then((files) => engine.pipeline.draft(text, files));
    track(asked).then(
      (draft) => {
        if (!isWanted) return;
        setAnswer({ text, source, draft });
        setError(undefined);
      },
      (failure) => isWanted && setError(failure),
    );
    return () => {
      isWanted = false;
    };
  }, [text, source]);

  const parsed = useMemo(() => answer?.draft.steps?.map(({ step }) => step), [answer]);
  const isFromCards = edited !== undefined && printSteps(edited) === text.trim();
  const isFresh = answer?.text === text && answer.source === source;
  const steps = (isFromCards ? edited : isFresh && parsed) || lastSteps.current;
  lastSteps.current = steps;

  const setText = (next: string) =>
    goTo({ params: { steps: next === original ? "" : next || NO_STEPS } }, { replace: true });
  const setSteps = (next: Step[]) => {
    setEdited(next);
    setText(printSteps(next));
  };

  /** The index of the card that holds the mistake, or -1. */
  const wrongStep = () => {
    const mistake = answer?.draft.mistake;
    if (!mistake) return -1;
    if (!isFromCards)
      return answer.draft.steps?.findIndex(({ span }) => span.end >= mistake.start) ?? -1;
    const start = fromByteOffset(answer.text, mistake.start);
    return steps.findIndex((_, index) => printSteps(steps.slice(0, index + 1)).length >= start);
  };

  return {
    text: text === NO_STEPS ? "" : text,
    steps,
    /** The engine's last word, and the text that it was about. */
    answer,
    isFresh,
    error,
    wrongStep: wrongStep(),
    setText,
    setSteps,
  };
}
