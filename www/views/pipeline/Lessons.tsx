import { engine } from "../../engine";
import { href, param, useQuery } from "../../state";
import { explain, t } from "../../text";
import { Card, Notice } from "../../ui";
import { lessonTexts } from "./lessonTexts";
import { Workbench } from "./Workbench";

export function Lessons() {
  const { data: lessons = [], error } = useQuery(() => engine.pipeline.lessons());
  const texts = lessonTexts();
  const lesson = lessons.find(({ name }) => name === param("lesson")) ?? lessons[0];
  const text = lesson && texts[lesson.name];
  if (!lesson || !text) return error ? <Notice tone="danger">{explain(error)}</Notice> : null;
  return (
    <>
      <nav class="lesson-list" aria-label={t("Lessons")}>
        {lessons.map(({ name }, index) => (
          <a
            key={name}
            href={href({ params: { lesson: name, steps: "" } })}
            aria-current={name === lesson.name ? "page" : undefined}
          >
            {index + 1}. {texts[name]?.title ?? name}
          </a>
        ))}
      </nav>
      <Card title={text.title} actions={<code class="muted">logdrop lesson {lesson.name}</code>}>
        <p class="prose">{text.explanation}</p>
        <p class="prose">
          <strong>{t("Try it:")}</strong> {text.question}{" "}
          <a href={href({ params: { lesson: lesson.name, steps: text.answer } })}>
            {t("Show one way")}
          </a>
        </p>
      </Card>
      <Workbench
        key={lesson.name}
        lesson={lesson.name}
        original={lesson.pipeline}
        material={lesson.name === "people-per-job" ? "payroll" : "log"}
      />
    </>
  );
}

export function OwnPipeline() {
  return (
    <Workbench
      lesson=""
      original="words | count-by-key | sort value desc | take 10"
      material="log"
    />
  );
}
