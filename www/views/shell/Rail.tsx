import { useEffect, useRef } from "preact/hooks";
import {
  attempt,
  chooseLanguage,
  chooseTheme,
  dark,
  engineInfo,
  hasReport,
  href,
  progress,
  summary,
} from "../../state";
import { formatBytes, language, t } from "../../text";
import { Button, Icon, type IconName } from "../../ui";
import type { Section } from "../section";
import { currentSection, offeredSections } from "./current";

const GROUPS: [Section["group"], () => string][] = [
  ["report", () => t("Report")],
  ["analyze", () => t("Analyze")],
  ["data", () => t("Data")],
  ["learn", () => t("Learn")],
];

function Entry({ id, icon, title }: { id: string; icon: IconName; title: string }) {
  const current = (currentSection.value?.id ?? "") === id;
  return (
    <li>
      <a href={href({ section: id })} aria-current={current ? "page" : undefined}>
        <Icon name={icon} />
        {title}
      </a>
    </li>
  );
}

function Navigation() {
  const nav = useRef<HTMLElement>(null);
  const current = currentSection.value;
  useEffect(() => {
    const list = nav.current;
    const entry = list?.querySelector<HTMLElement>("[aria-current]");
    if (!list || !entry) return;
    // Not `scrollIntoView`, which would move the page too. On a narrow screen the list is a row.
    const { offsetLeft, offsetTop, clientWidth, clientHeight } = entry;
    const top = Math.min(
      offsetTop - clientHeight,
      Math.max(list.scrollTop, offsetTop + 2 * clientHeight - list.clientHeight),
    );
    list.scrollTo(offsetLeft - (list.clientWidth - clientWidth) / 2, top);
  }, [current]);
  return (
    <nav ref={nav} aria-label={t("Sections")}>
      {!hasReport.value && (
        <ul>
          <Entry id="" icon="home" title={t("Home")} />
        </ul>
      )}
      {GROUPS.map(([group, title]) => {
        const members = offeredSections.value.filter((section) => section.group === group);
        return (
          members.length > 0 && (
            <ul key={group} aria-label={title()} data-title={title()}>
              {members.map(({ id, icon, title }) => (
                <Entry key={id} id={id} icon={icon} title={title()} />
              ))}
            </ul>
          )
        );
      })}
    </nav>
  );
}

function EngineStatus() {
  const threads = engineInfo.value?.threads;
  const memory = progress.value?.memory.budget ? progress.value.memory : summary.value?.memory;
  return (
    <div class="engine-status">
      {memory && (
        <>
          <span>
            {t("Memory: {0} of {1}", formatBytes(memory.used), formatBytes(memory.budget))}
          </span>
          <progress aria-label={t("Memory in use")} value={memory.used} max={memory.budget} />
        </>
      )}
      <span>
        {threads === undefined && t("Starting…")}
        {threads === 1 && t("1 thread, in this browser")}
        {threads !== undefined && threads > 1 && t("{0} threads, in this browser", threads)}
      </span>
    </div>
  );
}

function Preferences() {
  const other = language.value === "en" ? "pt" : "en";
  return (
    <div class="preferences">
      <Button
        kind="quiet"
        small
        icon="globe"
        lang={other}
        onClick={() => attempt(() => chooseLanguage(other))}
      >
        {other === "pt" ? "Português" : "English"}
      </Button>
      <Button
        kind="quiet"
        small
        icon={dark.value ? "sun" : "moon"}
        label={dark.value ? t("Light theme") : t("Dark theme")}
        onClick={() => chooseTheme(dark.value ? "light" : "dark")}
      />
    </div>
  );
}

export function Rail() {
  return (
    <header class="rail">
      <a class="brand" href={href({ section: "" })}>
        <svg viewBox="0 0 32 32" aria-hidden="true">
          <path d="M16 1.5C21 8 27.5 13 27.5 19.5a11.5 11.5 0 0 1-23 0C4.5 13 11 8 16 1.5" />
          <path d="M11 24v-3M16 24V14M21 24v-6" />
        </svg>
        logdrop
      </a>
      <Navigation />
      <EngineStatus />
      <Preferences />
    </header>
  );
}
