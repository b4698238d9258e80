// package.json lists this file under `sideEffects`. esbuild starts a module lazily once anything that is loaded on demand
// imports it, and if it dropped this index, nothing would start what `export *` passes on.
export * from "./api.ts";
export * from "./builtins/elements/bundled.ts";
export * from "./builtins/elements/index.ts";
export * from "./builtins/elements/plain/index.ts";
export * from "./builtins/loggers/index.ts";
export { builtInSayTypes } from "./builtins/say/index.ts";
export * from "./builtins/say/values.ts";
