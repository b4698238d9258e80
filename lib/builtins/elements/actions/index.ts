export { alert } from "./alert.ts";
export { applicationModifier } from "./application-modifier.ts";
export { counter } from "./counter.ts";
export { math } from "./math.ts";
