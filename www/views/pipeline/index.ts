import { t } from "../../text";
import type { ExtraCard, Section } from "../section";

const learn = { group: "learn", needs: "nothing", takesLogs: true } as const;

export const sections: Section[] = [
  {
    ...learn,
    id: "lessons",
    icon: "book",
    order: 400,
    title: () => t("Lessons"),
    intro: () => t("The classic Spark exercises, step by step, with nothing to install."),
    load: () => import("./Lessons").then((module) => module.Lessons),
  },
  {
    ...learn,
    id: "pipeline",
    icon: "pipeline",
    order: 410,
    title: () => t("Pipeline"),
    intro: () => t("Your own steps over the lines of any text file, and the same in PySpark."),
    load: () => import("./Lessons").then((module) => module.OwnPipeline),
  },
  {
    ...learn,
    id: "jobs",
    icon: "jobs",
    order: 420,
    title: () => t("Jobs"),
    intro: () => t("Past runs, their stages, and what each thread did when."),
    load: () => import("./Jobs").then((module) => module.Jobs),
  },
  {
    ...learn,
    id: "guide",
    icon: "people",
    order: 430,
    title: () => t("Teacher's guide"),
    load: () => import("./Guide").then((module) => module.Guide),
  },
];

export const cards: ExtraCard[] = [
  {
    place: "start",
    needs: "nothing",
    order: 5,
    load: () => import("./Invitation").then((module) => module.Invitation),
  },
];
