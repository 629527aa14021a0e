import { update } from "../../site/offline";
import type { ExtraCard } from "../section";

export const cards: ExtraCard[] = [
  {
    place: "settings",
    needs: "nothing",
    order: 90,
    shown: () => !__ONE_FILE__,
    load: () => import("./Offline").then((module) => module.Offline),
  },
  {
    place: "banner",
    needs: "nothing",
    order: 90,
    shown: () => update.value !== null,
    load: () => import("./Update").then((module) => module.Update),
  },
];
