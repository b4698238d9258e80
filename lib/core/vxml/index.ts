export * from "./build.ts";
export { list } from "./list.ts";
export { isValid } from "./syntax.ts";
