import { actionElement, setting, type Template } from "../../../api.ts";
import { calculate } from "./arithmetic.ts";

/** CVP writes a Java double, so a whole number ends in `.0`. Unlike Java, this never uses an exponent. */
const asDouble = (value: number): string =>
  (value + 0).toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 21 }) +
  (Number.isInteger(value) ? ".0" : "");

function faultIn(expression: Template): string | undefined {
  try {
    calculate(expression);
    return undefined;
  } catch (error) {
    return `setting expression ${(error as Error).message}`;
  }
}

export const math = actionElement({
  name: "Math",
  label: "Math",
  folder: "Math",
  javaClass: "com.audium.server.action.math.MathAction",
  description:
    "Works out an expression in floating point and stores the result as text: `2 * 4` gives `8.0`.",
  settings: {
    type: setting.choice(["Element", "Session"], {
      default: "Element",
      label: "Type",
      description: "Whether the result becomes element data or session data",
    }),
    name: setting.text({ label: "Name", description: "The variable that takes the result" }),
    expression: setting.template({
      label: "Expression",
      description: "Numbers, operators and functions. Each substituted value must be a number",
    }),
  },
  data: { "<name>": "The result, when `type` is `Element`. Logged as `custom,Result`" },
  validate: ({ expression }) => faultIn(expression),
  run({ call, settings: { type, name, expression } }) {
    const result = calculate(expression);
    if (!Number.isFinite(result)) throw new RangeError(`its expression comes to ${result}`);
    const stored = asDouble(result);
    if (type === "Session") call.session.set(name, stored);
    else call.setData(name, stored, { log: false });
    call.log("Result", stored);
  },
});
