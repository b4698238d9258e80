// The flags that describe a caller.
import { messageOf } from "../core/flow/problem.ts";
import { parseStep, type Step } from "../phone/index.ts";
import { UsageError } from "./output.ts";

/** Whatever `read` refuses is the fault of a flag's value. */
export function fromFlag<Value>(flag: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new UsageError(`${flag}: ${messageOf(error)}`);
  }
}

export const stepOf = (text: string): Step => fromFlag("--input", () => parseStep(text));

export function parameterOf(text: string): [string, string] {
  const [, name, value = ""] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new UsageError(`--param takes NAME=VALUE, not "${text}"`);
  return [name, value];
}
