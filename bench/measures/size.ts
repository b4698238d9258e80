// What the five-input call writes to DynamoDB, as `offhook cost` counts it, and the bytes of its pages.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { folderCatalog } from "../../lib/aws/index.ts";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { Meter } from "../../lib/tools/cost/meter.ts";
import { applicationUrl } from "../../lib/tools/stack/front-door.ts";
import { startStack } from "../../lib/tools/stack/index.ts";
import { FIVE_TURNS, verified } from "../calls.ts";
import type { Measure } from "../figures.ts";

const CALLS = 10;

export const size: Measure = async (bundles) => {
  const meter = new Meter();
  const stack = await startStack({
    catalog: folderCatalog(join(bundles.bank, "apps")),
    ...meter.options,
    sweepEveryMs: 0,
    env: { OFFHOOK_STATUS_SECONDS: "3600" },
  });
  const pages: string[] = [];
  const place = async (): Promise<void> => {
    const { error } = await placeCall(applicationUrl(stack, "bank"), {
      ani: "2025550142",
      dnis: "8005550100",
      parameters: { callid: randomUUID() },
      inputs: FIVE_TURNS.map(parseStep),
      async fetch(url, init) {
        const reply = await fetch(url, init);
        pages.push(verified(await reply.clone().text()));
        return reply;
      },
    });
    if (error) throw new Error(`the call to the bank failed: ${error}`);
    await stack.settle();
  };
  // The first call also stores the flow and its dictionary, and runs the start hook.
  await place();
  pages.length = 0;
  const { writeUnits } = await meter.during(stack, async () => {
    for (let count = 0; count < CALLS; count++) await place();
  });
  await stack.stop();

  const largestWith = (field: RegExp): number => {
    const found = pages.filter((page) => field.test(page));
    if (found.length === 0) throw new Error(`no page of the call matches ${field}`);
    return Math.max(...found.map((page) => Buffer.byteLength(page)));
  };
  return [
    {
      measure: "DynamoDB write units for the five-input call",
      value: writeUnits / CALLS,
      unit: "",
      atMost: 30,
    },
    {
      measure: "Bytes in a question's page",
      value: largestWith(/<field [^>]*type=/),
      unit: "",
      atMost: 4000,
      detail: "the larger of the zip code and yes or no, with a hotlink",
    },
    {
      measure: "Bytes in a menu's page",
      value: largestWith(/<field name="\w+">/),
      unit: "",
      detail: "four choices by key and by voice, with a hotlink and a greeting",
    },
  ];
};
