import { t } from "../../text";
import type { Reader, Section } from "../section";
import { removeLeftovers } from "./temporary";

if (!__ONE_FILE__) void removeLeftovers();

export const sections: Section[] = [
  {
    id: "export",
    group: "data",
    icon: "download",
    order: 230,
    needs: "rows",
    fullSiteOnly: true,
    title: () => t("Export"),
    intro: () => t("Save the rows under the filter as CSV, JSON Lines, Parquet, ORC or Avro."),
    load: () =>
      __ONE_FILE__ ? Promise.reject() : import("./Export").then((module) => module.Export),
  },
];

export const readers: Reader[] = __ONE_FILE__
  ? []
  : [
      {
        claims: (_, head) => String.fromCharCode(...head.subarray(0, 4)) === "PAR1",
        read: async (...given) => (await import("./reopen")).reopen(...given),
      },
    ];
