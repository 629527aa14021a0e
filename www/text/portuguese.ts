import type { Catalogue } from "./language";

const parts = Object.values(import.meta.glob<Catalogue>("./pt/*.ts", { eager: true }));

export const portuguese: Required<Catalogue> = {
  page: Object.assign({}, ...parts.map((part) => part.page)),
  messages: Object.assign({}, ...parts.map((part) => part.messages)),
};
