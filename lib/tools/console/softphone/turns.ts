// What passed on a softphone's line, and the words that the page shows for it.
import { MASK } from "../../../core/engine/secrets.ts";
import { asText, type Json } from "../../../core/flow/json.ts";
import type { CallResult, Heard, Step } from "../../../phone/index.ts";
import type { Line, Pause, Resumption } from "../protocol.ts";

/** What was said on the line. Nothing marked `secret` may be written down. */
export type Turn =
  | { heard: Heard; secret: boolean }
  | { step: Step; written: string; secret: boolean }
  | { dialled: string; secret: boolean }
  | { note: string; who?: "error" };

function callerWords(step: Step, secret: boolean): string {
  switch (step.kind) {
    case "dtmf":
      return secret ? MASK : step.keys;
    case "say":
      return secret ? MASK : `“${step.words}”`;
    case "transfer":
      return `Transfer ended: ${step.outcome}`;
    case "record":
      return `Spoke for ${step.ms / 1000} s`;
    default:
      return step.kind === "silence" ? "Silence" : "Hung up";
  }
}

export function lineOf(turn: Turn): Line {
  if ("note" in turn) return { who: turn.who ?? "note", text: turn.note };
  if ("dialled" in turn) return { who: "note", text: `Transfer to ${turn.dialled}` };
  if ("step" in turn) return { who: "caller", text: callerWords(turn.step, turn.secret) };
  return { who: "application", text: turn.heard.text ?? "", audio: turn.heard.src };
}

export function endingWords({ ended, error, returned }: CallResult): string {
  if (error) return `The call failed: ${error}`;
  if (ended === "transfer") return "Transferred";
  if (ended === "return")
    return [
      "Returned",
      ...Object.entries(returned ?? {}).map(([name, value]) => `${name}: ${asText(value as Json)}`),
    ].join("\n");
  return ended === "hangup" ? "Call ended" : "The application hung up";
}

/** Empty if nothing was chosen or changed. */
export function resumptionWords({ name, reason, exits }: Pause, resumption: Resumption): string {
  const { action, exit = exits[0], session = {}, data = {} } = resumption;
  const goesOn = reason === "absent" || reason === "failed" || reason === "start";
  const done = { retry: `Ran ${name} again`, fail: `Let ${name} fail` }[action as string];
  return [
    done ?? (goesOn && `Stood in for ${name}${exit ? ` → ${exit}` : ""}`),
    ...Object.entries(session).map(([key, value]) => `${key} = ${asText(value)}`),
    ...Object.entries(data).map(([key, value]) => `${name}.${key} = ${value}`),
  ]
    .filter(Boolean)
    .join("\n");
}
