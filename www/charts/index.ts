export * from "./Chart";
export type { Series, Tone } from "./series";
