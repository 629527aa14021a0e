/** How each of the engine's panels is named and how its keys read. */
import { computed } from "@preact/signals";
import type { PanelId } from "../../engine/types";
import { clockFormat, clockSeconds, formatDate, locale, t } from "../../text";
import { statusName } from "./statuses";

export interface PanelText {
  title: string;
  /** The heading of the key column. */
  key: string;
  /** A key as the reader sees it. Only for panels with few keys, as search then runs in the page. */
  label?: (key: string) => string;
  /** The short form of a key on a chart's axis. The panel's keys have an order of their own. */
  tick?: (key: string) => string;
}

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const A_MONDAY = 4 * 86_400;

const longWeekday = clockFormat({ weekday: "long" });
const shortWeekday = clockFormat({ weekday: "short" });
const onWeekday = (format: (seconds: number) => string) => (key: string) =>
  WEEKDAYS.includes(key) ? format(A_MONDAY + WEEKDAYS.indexOf(key) * 86_400) : key;
export const weekdayName = onWeekday(longWeekday);
export const weekdayTick = onWeekday(shortWeekday);

const onDate = (options: Intl.DateTimeFormatOptions) => {
  const format = clockFormat(options);
  return (key: string) => (Number.isFinite(clockSeconds(key)) ? format(clockSeconds(key)) : key);
};
const dayTick = onDate({ month: "short", day: "numeric" });
const monthName = onDate({ month: "long", year: "numeric" });
const monthTick = onDate({ month: "short", year: "numeric" });

export const hourName = (key: string) => `${key.padStart(2, "0")}:00–${key.padStart(2, "0")}:59`;

const regions = computed(() => new Intl.DisplayNames(locale.value, { type: "region" }));
const countryName = (code: string) =>
  /^[A-Z]{2}$/.test(code) ? `${regions.value.of(code)} (${code})` : code;

function crawlerKind(key: string): string {
  const names: Record<string, string> = {
    AI: t("AI crawlers"),
    search: t("Search engines"),
    scanner: t("Security scanners"),
    SEO: t("SEO tools"),
    monitor: t("Uptime monitors"),
    feed: t("Feed readers"),
    preview: t("Link previews"),
    archive: t("Web archives"),
    tool: t("Scripts and tools"),
    other: t("Other bots"),
  };
  return names[key] ?? key;
}

const TEXTS: Record<PanelId, () => PanelText> = {
  hosts: () => ({ title: t("Top hosts"), key: t("Host") }),
  urls: () => ({ title: t("Top URLs"), key: t("URL") }),
  methods: () => ({ title: t("Methods"), key: t("Method") }),
  statuses: () => ({ title: t("Status codes"), key: t("Status"), label: statusName }),
  not_found_urls: () => ({ title: t("URLs with most 404s"), key: t("URL") }),
  days: () => ({ title: t("Requests a day"), key: t("Day"), label: formatDate, tick: dayTick }),
  not_found_days: () => ({
    title: t("404s a day"),
    key: t("Day"),
    label: formatDate,
    tick: dayTick,
  }),
  weeks: () => ({ title: t("Weeks"), key: t("Week of"), label: formatDate, tick: dayTick }),
  months: () => ({ title: t("Months"), key: t("Month"), label: monthName, tick: monthTick }),
  hours: () => ({ title: t("Hours of the day"), key: t("Hour"), label: hourName, tick: String }),
  weekdays: () => ({
    title: t("Days of the week"),
    key: t("Weekday"),
    label: weekdayName,
    tick: weekdayTick,
  }),
  pages: () => ({ title: t("Top pages"), key: t("Page") }),
  static_files: () => ({ title: t("Static files"), key: t("File") }),
  folders: () => ({ title: t("Folders"), key: t("Folder") }),
  file_types: () => ({ title: t("File types"), key: t("Type") }),
  paths: () => ({ title: t("URLs without the query"), key: t("Path") }),
  patterns: () => ({ title: t("URL patterns"), key: t("Pattern") }),
  not_found_referrers: () => ({ title: t("Pages that link to 404s"), key: t("Referrer") }),
  server_errors: () => ({ title: t("URLs with server errors (5xx)"), key: t("URL") }),
  subnets: () => ({ title: t("Subnets"), key: t("Subnet") }),
  top_level_domains: () => ({ title: t("Top-level domains"), key: t("Domain") }),
  users: () => ({ title: t("Users"), key: t("User") }),
  agents: () => ({ title: t("User agents"), key: t("Agent") }),
  browsers: () => ({ title: t("Browsers"), key: t("Browser") }),
  systems: () => ({ title: t("Operating systems"), key: t("System") }),
  bots: () => ({
    title: t("People and bots"),
    key: t("Kind"),
    label: (key) => (key === "true" ? t("Bots") : t("People")),
  }),
  crawlers: () => ({ title: t("Crawlers"), key: t("Crawler") }),
  crawler_kinds: () => ({ title: t("Kinds of crawler"), key: t("Kind"), label: crawlerKind }),
  countries: () => ({ title: t("Countries"), key: t("Country"), label: countryName }),
  networks: () => ({ title: t("Networks"), key: t("Network") }),
  referrers: () => ({ title: t("Referrers"), key: t("Referrer") }),
  referring_sites: () => ({ title: t("Referring sites"), key: t("Site") }),
  search_phrases: () => ({ title: t("Search phrases"), key: t("Phrase") }),
  vhosts: () => ({ title: t("Virtual hosts"), key: t("Virtual host") }),
  protocols: () => ({ title: t("Protocols"), key: t("Protocol") }),
  cache_statuses: () => ({ title: t("Cache status"), key: t("Status") }),
  mime_types: () => ({ title: t("MIME types"), key: t("Type") }),
  tls_versions: () => ({ title: t("TLS versions"), key: t("Version") }),
  files: () => ({ title: t("Files"), key: t("File") }),
};

export function panelText(panel: PanelId): PanelText {
  return TEXTS[panel]();
}
