// What a test pays for each `dial()` of a folder after its first: a new server, a call to its first question, and the stop.
import { join } from "node:path";
import { ROOT } from "../../lib/tools/root.ts";
import { startTestServer } from "../../lib/tools/testing/server.ts";
import { interleaved, type Measure, timed } from "../figures.ts";

async function dialOnce(): Promise<void> {
  const server = await startTestServer(join(ROOT, "apps/fortune"), {});
  await (await server.dial()).hears("Press your lucky number");
  await server.stop();
}

export const dial: Measure = async () => {
  await dialOnce();
  const [ms] = (await interleaved(15, () => timed(dialOnce))) as [number];
  return [{ measure: "A repeated dial() in the test kit", value: ms / 1000, unit: "s", atMost: 0.15 }];
};
