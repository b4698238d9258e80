export * from "./build.ts";
export { list } from "./list.ts";
