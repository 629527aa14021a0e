import { explain, t } from "../../text";
import { Button, Notice, ProgressBar } from "../../ui";
import type { Job } from "./job";
import "./export.css";

/** The job's progress with Cancel, or why it failed. */
export function JobStatus({ job }: { job: Job }) {
  const step = job.step.value;
  const error = job.error.value;
  if (!step) return error ? <Notice tone="danger">{explain(error)}</Notice> : null;
  return (
    <div class="row job">
      <span class="muted">{step.label}</span>
      <ProgressBar label={step.label} fraction={step.fraction} />
      <Button small icon="stop" onClick={job.cancel}>
        {t("Cancel")}
      </Button>
    </div>
  );
}
