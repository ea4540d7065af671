export * from "./counter.mjs";
export * as counter from "./counter.mjs";
