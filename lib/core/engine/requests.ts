// The `request` event, for the debug log and for traces.

import { readSettings } from "../flow/components/read-settings.ts";
import { elementNamed } from "../flow/graph.ts";
import type { Call } from "./call.ts";
import { substituterOf } from "./pages/prompts.ts";
import { MASK, masked, maskedPage } from "./secrets.ts";

export type Parameters = readonly (readonly [name: string, value: string])[];

const TOKEN = /\b(call|audium_caller)=[\w-]{22}/g;
const WITHHELD = "(withheld: the page was made from a secret)";

/** Whether the running element has `secure_logging` on. Settings that cannot be read count as secure. */
export function asksSecurely(call: Call): boolean {
  const { running } = call.state;
  const node = running && elementNamed(call.graphOf(call.frame), running.name);
  if (node?.kind !== "voice") return false;
  const { settings = {} } = call.registry.find("voice", running?.className ?? node.component) ?? {};
  try {
    return (
      readSettings(settings, running?.config ?? node.config, substituterOf(call)).secure_logging === true
    );
  } catch {
    return true;
  }
}

/**
 * @param secure the request answered a secure element, so all its values are masked, including input that was
 * refused.
 */
export function logRequest(call: Call, parameters: Parameters, secure: boolean, page: string): void {
  const { secrets } = call.state;
  call.emit({
    type: "request",
    parameters: parameters.map(([name, value]) => [name, secure && value ? MASK : masked(value, secrets)]),
    page: call.secretReads > 0 ? WITHHELD : maskedPage(page.replace(TOKEN, `$1=${MASK}`), secrets),
  });
}
