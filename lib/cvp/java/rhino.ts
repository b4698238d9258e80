// Rhino in the java function, as the engine for Set Value scripts that the sandbox cannot run as CVP does.
import type { ScriptEngine } from "../../core/flow/components/script-engine.ts";
import type { Json } from "../../core/flow/json.ts";
import { own } from "../../core/flow/record.ts";
import type { JavaManifest } from "./protocol.ts";
import { runInCall } from "./run.ts";

export const rhinoEngine = (java: JavaManifest): ScriptEngine => ({
  role: "scriptEngine",
  run: (context, { source, values, helpers }) =>
    runInCall({ java, role: "script" }, context, {
      // As text, a value reaches the script without ever being a Java number or map.
      input: { source, values: JSON.stringify(values) },
      answerers: {
        helper(question: string): Json {
          const [name, ...args] = JSON.parse(question) as [string, ...never[]];
          return JSON.stringify(own(helpers, name)?.(...args) ?? null);
        },
      },
    }),
});
