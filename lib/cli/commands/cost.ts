import { randomUUID } from "node:crypto";
import { parseArgs } from "node:util";
import { stopsCalls } from "../../core/flow/problem.ts";
import { type CallOptions, placeCall, type Step } from "../../phone/index.ts";
import { buildApplication } from "../../tools/build/application.ts";
import { withNeighbours } from "../../tools/build/neighbours.ts";
import { refuses } from "../../tools/build/review.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import { billOf, ITEMS, readPrices } from "../../tools/cost/bill.ts";
import { Meter } from "../../tools/cost/meter.ts";
import { applicationUrl } from "../../tools/stack/front-door.ts";
import { startStack } from "../../tools/stack/index.ts";
import { parameterOf, stepOf } from "../caller.ts";
import { print, reserveOutput, UsageError } from "../output.ts";

const WARM_UP_CALLS = 3;
const CALLS = 10;
const MADE_UP_ANSWERS = 5;

/** A caller who gives each page the first answer that its grammars take. */
function madeUp(): CallOptions["inputs"] {
  let answers = 0;
  return async (ask): Promise<Step | undefined> => {
    if (++answers > MADE_UP_ANSWERS) return undefined;
    const { kind, examples: [example] = [] } = (await ask?.()) ?? {};
    if (kind === "record") return { kind, ms: 3000 };
    if (kind === "transfer") return { kind, outcome: "far_end_disconnect" };
    if (!example) return { kind: "silence" };
    return example.mode === "dtmf"
      ? { kind: "dtmf", keys: example.text }
      : { kind: "say", words: example.text };
  };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      param: { type: "string", multiple: true, default: [] },
      input: { type: "string", multiple: true, default: [] },
      prices: { type: "string" },
      json: { type: "boolean" },
    },
  });
  const [folder, extra] = positionals;
  if (folder === undefined || extra !== undefined) throw new UsageError("cost needs one folder");
  const steps = values.input.map(stepOf);
  const given = Object.fromEntries(values.param.map(parameterOf));
  const prices = readPrices(values.prices);
  reserveOutput();
  const out = scratchFolder();
  const { name, problems } = await buildApplication(folder, out);
  if (refuses(problems, stopsCalls)) throw new Error(`${name} cannot take calls`);

  const meter = new Meter();
  const catalog = withNeighbours(folder, out, (found) => refuses(found, stopsCalls));
  const stack = await startStack({
    catalog,
    ...meter.options,
    sweepEveryMs: 0,
    env: { OFFHOOK_STATUS_SECONDS: "3600" },
  });
  try {
    const place = async (calls: number): Promise<void> => {
      for (let count = 0; count < calls; count++) {
        const { error } = await placeCall(applicationUrl(stack, name), {
          ani: "2025550142",
          parameters: { callid: randomUUID(), ...given },
          inputs: steps.length > 0 ? steps : madeUp(),
        });
        if (error) throw new Error(`the call failed: ${error}`);
        await stack.settle();
      }
    };
    await place(WARM_UP_CALLS);
    const bill = billOf(await meter.during(stack, () => place(CALLS)), CALLS, prices);
    const failedCalls = (await stack.admin("traces", { application: name, outcome: "error", limit: CALLS }))
      .length;
    const row = (label: string, amount: string, dollars: number): string =>
      `${label.padEnd(24)}${amount.padStart(10)}  $${dollars.toFixed(4)}`;
    const table = [
      `${name}, for 1,000 calls, at the prices of ${bill.asOf} (${bill.where})`,
      ...bill.lines.map(({ item, amount, dollars }) =>
        row(ITEMS[item], String(Number(amount.toPrecision(3))), dollars),
      ),
      row("Total", "", bill.dollars),
      ...(failedCalls > 0
        ? [`${failedCalls} of the ${CALLS} calls ended in an error; see it with offhook call`]
        : []),
    ];
    print(values.json ? JSON.stringify({ name, perCalls: 1000, ...bill, failedCalls }) : table.join("\n"));
    return failedCalls > 0 ? 1 : 0;
  } finally {
    await stack.stop();
  }
}
