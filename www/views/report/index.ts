import { t } from "../../text";
import type { Section } from "../section";

export const sections: Section[] = [
  {
    id: "overview",
    group: "report",
    icon: "overview",
    order: 0,
    needs: "report",
    title: () => t("Overview"),
    load: () => import("./Overview").then((module) => module.Overview),
  },
];
