export * from "./data";
export * from "./failures";
export * from "./filter";
export * from "./load";
export * from "./preferences";
export * from "./route";
export * from "./useQuery";
export { drawn, track } from "./work";
