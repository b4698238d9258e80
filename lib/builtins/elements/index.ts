// The elements that every function carries.
export * from "./actions/index.ts";
export { schedule } from "./hours/element.ts";
export * from "./reuse/index.ts";
export { choiceMenu } from "./voice/choice-menu.ts";
export * from "./voice/index.ts";
