import { parseArgs } from "node:util";
import type { Check } from "../../aws/health/check.ts";
import { diagnose } from "../../tools/doctor/index.ts";
import { adminOf, STACK_OPTIONS } from "../admin.ts";
import { parameterOf, stepOf } from "../caller.ts";
import { plain, print } from "../output.ts";

/** Details quote errors and prompts, which must not move the cursor or pass for another check's line. */
const lineOf = ({ ok, name, detail }: Check): string =>
  plain(`${ok ? "ok    " : "FAILED"} ${name}: ${detail}`);

function report(checks: readonly Check[]): string {
  const failures = checks.filter(({ ok }) => !ok).length;
  return [
    ...checks.flatMap((check) => [lineOf(check), ...(check.remedy ? [`       ${check.remedy}`] : [])]),
    failures > 0 ? `${failures} of ${checks.length} checks failed.` : `All ${checks.length} checks passed.`,
  ].join("\n");
}

export async function run(args: string[]): Promise<number> {
  const { values } = parseArgs({
    args,
    options: {
      ...STACK_OPTIONS,
      app: { type: "string" },
      ani: { type: "string" },
      dnis: { type: "string" },
      param: { type: "string", multiple: true, default: [] },
      input: { type: "string", multiple: true, default: [] },
      "no-call": { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  const call = {
    application: values.app,
    ani: values.ani,
    dnis: values.dnis,
    parameters: Object.fromEntries(values.param.map(parameterOf)),
    inputs: values.input.map(stepOf),
  };
  const checks = await diagnose(await adminOf(values), values["no-call"] ? undefined : call);
  const ok = checks.every((check) => check.ok);
  print(values.json ? JSON.stringify({ ok, checks }) : report(checks));
  return ok ? 0 : 1;
}
