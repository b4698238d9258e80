// The elements that every function carries.
export * from "./actions/index.ts";
export * from "./reuse/index.ts";
export * from "./voice/index.ts";
