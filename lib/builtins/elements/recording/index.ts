export { record } from "./record.ts";
export { recordWithConfirm } from "./record-with-confirm.ts";
