export { audio } from "./audio.ts";
export { form, formWithConfirm } from "./form.ts";
export * from "./menu.ts";
export { transfer } from "./transfer.ts";
export * from "./typed.ts";
export { yesNoMenu } from "./yes-no.ts";
