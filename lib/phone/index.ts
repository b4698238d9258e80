export { placeCall } from "./call.ts";
export { type Checkpoint, Journal } from "./journal.ts";
export { Stop } from "./signals.ts";
export { parseStep, type Step } from "./step.ts";
export type { CallOptions, CallResult, Heard, Prompt, Sound } from "./types.ts";
export type { InputWait, RecordWait, TransferWait, Wait } from "./wait.ts";
