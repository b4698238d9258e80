// Many calls: 3,000 open at once on two instances, and then one of those instances on to its 10,000th call.
import { FIVE_TURNS, inParallel, Line, play, record } from "../calls.ts";
import { type Measure, percentile, ratio, timed } from "../figures.ts";
import { type Instance, startInstance, startStore } from "../processes.ts";
import { startApplications } from "../start.ts";

const OPEN = 3000;
const CALLS = 10_000;
const REQUESTS_IN_FLIGHT = 16;

export const load: Measure = async (bundles) => {
  const store = await startStore();
  await startApplications(bundles, store);
  const instances = [startInstance(bundles.voice, store), startInstance(bundles.voice, store)] as const;
  const [watched] = instances;
  const { answers } = await record(watched, "bank", FIVE_TURNS);
  const lines = Array.from({ length: OPEN }, () => new Line("bank"));
  const latencies: number[] = [];
  let returned = 0;
  // Every call takes its nth turn before any takes its next, each time on the other instance.
  const elapsed = await timed(async () => {
    for (const [turn, body] of [undefined, ...answers].entries()) {
      await inParallel(REQUESTS_IN_FLIGHT, OPEN, async (index) => {
        const began = performance.now();
        const { page } = await (lines[index] as Line).send(instances[(index + turn) % 2] as Instance, body);
        latencies.push(performance.now() - began);
        if (turn === answers.length && page.includes("<return namelist=")) returned++;
      });
    }
  });

  const early = await watched.memory();
  const short = await record(watched, "announcements", []);
  await inParallel(REQUESTS_IN_FLIGHT, CALLS - OPEN, () => play(watched, short));
  const late = await watched.memory();
  for (const child of [...instances, store]) child.stop();
  return [
    {
      measure: "Of 3,000 calls open at once, those that did not complete",
      value: OPEN - returned,
      unit: "",
      atMost: 0,
    },
    {
      measure: "Their requests, p50",
      value: percentile(latencies, 0.5),
      unit: "ms",
      detail: `${REQUESTS_IN_FLIGHT} in flight`,
    },
    { measure: "Their requests, p99", value: percentile(latencies, 0.99), unit: "ms" },
    { measure: "Their rate", value: OPEN / (elapsed / 1000), unit: "calls/s" },
    ratio(
      "Live heap after 10,000 calls, against 3,000",
      [late.heap / 2 ** 20, early.heap / 2 ** 20],
      "MB",
      1.1,
    ),
  ];
};
