import { messageOf } from "../../core/flow/problem.ts";
import type { Outcome } from "./stand-in.ts";

/**
 * Reads stand-ins that a person wrote, each `ELEMENT=EXIT` or `ELEMENT={…}` for one visit.
 * @param namedBy where they were written, for the error.
 */
export function readStandIns(texts: readonly string[], namedBy: string): Map<string, Outcome[]> {
  const standIns = new Map<string, Outcome[]>();
  for (const text of texts) {
    const [, element, value = ""] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (element === undefined) throw new Error(`${namedBy} takes ELEMENT=EXIT or ELEMENT={…}, not "${text}"`);
    try {
      const outcome: Outcome = value.startsWith("{") ? JSON.parse(value) : { exit: value };
      standIns.set(element, [...(standIns.get(element) ?? []), outcome]);
    } catch (error) {
      throw new Error(`${namedBy} for "${element}": ${messageOf(error)}`);
    }
  }
  return standIns;
}
