// A second engine for Set Value's scripts. An application has one when its Java has Rhino's jar.
import type { Json } from "../json.ts";
import type { Context, ElementCall } from "./session-api.ts";

export const SCRIPT_ENGINE = "Rhino";

export interface BoundScript {
  /** The script. It contains none of the call's values, and reads each as `__tags[n]`. */
  source: string;
  values: readonly Json[];
  /** What the script's helper classes call, by name. */
  helpers: Readonly<Record<string, (...args: never[]) => Json>>;
}

export interface ScriptResult {
  /** JSON of an object with the script's `value`, or with the text of what was `thrown`. */
  outcome: string;
  printed: readonly string[];
}

export interface ScriptEngine {
  role: "scriptEngine";
  name?: string;
  /** Returns undefined if the engine cannot parse the script. */
  run(context: Context<ElementCall>, script: BoundScript): Promise<ScriptResult | undefined>;
}
