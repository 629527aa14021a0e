import { t } from "../../text";
import type { Section } from "../section";

export const sections: Section[] = [
  {
    id: "files",
    group: "data",
    icon: "folder",
    order: 800,
    needs: "report",
    title: () => t("Files"),
    intro: () => t("What was read, in which format, and which lines were rejected."),
    load: () => import("./Files").then((module) => module.Files),
  },
];
