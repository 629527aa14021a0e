import { t } from "../../text";
import type { Section } from "../section";

export const sections: Section[] = [
  {
    id: "settings",
    group: "data",
    icon: "settings",
    order: 900,
    needs: "nothing",
    title: () => t("Settings"),
    intro: () => t("Changes apply at once, and no file is read again."),
    load: () => import("./Settings").then((module) => module.Settings),
  },
];
