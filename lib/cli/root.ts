import { resolve } from "node:path";

/** Where Offhook itself lies. */
export const ROOT = resolve(import.meta.dirname, "../..");
