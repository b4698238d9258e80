// The plain way to write a flow. Each helper makes one of the built-in elements, under that element's own settings.
export { backend, goodbye, play, switchLanguage } from "./basics.ts";
export { receiveFromIcm, returnToIcm } from "./icm.ts";
export { type MenuChoice, menu } from "./menu.ts";
export { type OpeningHours, openingHours } from "./opening-hours.ts";
export type { QuestionNode, QuestionOptions } from "./question.ts";
export * from "./questions.ts";
export { recordMessage } from "./record-message.ts";
export { type BridgeNode, blindTransfer, bridgedTransfer } from "./transfers.ts";
