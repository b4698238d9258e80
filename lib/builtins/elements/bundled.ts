// The elements that need a driver or a sandbox. Each travels only with the applications that use it.
export * from "./integrations/index.ts";
export * from "./recording/index.ts";
