// Places numbered calls under faults, several at a time, each lane on a table and a queue of its own.

import { PLANS, placeTrialCall } from "./caller.ts";
import { problemsOf } from "./checks.ts";
import { startCloud } from "./cloud.ts";
import { Deployment, editions, restoringVersions } from "./deployment.ts";
import { buildJava, JAVA_PLANS } from "./java.ts";
import { Trial } from "./trial.ts";

const EPOCH = Date.UTC(2030, 0, 1);

export const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

export const emptySummary = () => ({
  calls: 0,
  visits: 0,
  reruns: 0,
  faults: {},
  killPoints: [],
  failures: [],
});

export function addTo(summary, { calls, visits, reruns, faults, killPoints, failures }) {
  summary.calls += calls;
  summary.visits += visits;
  summary.reruns += reruns;
  for (const [kind, count] of Object.entries(faults))
    summary.faults[kind] = (summary.faults[kind] ?? 0) + count;
  summary.killPoints = [...new Set([...summary.killPoints, ...killPoints])].sort();
  summary.failures.push(...failures);
  return summary;
}

async function withoutFaults(cloud, plan) {
  const trial = new Trial(EPOCH, undefined, `${PLANS.indexOf(plan)}-${crypto.randomUUID()}`, () => plan);
  const call = await cloud.during(trial, () => placeTrialCall(cloud, trial));
  const problems = [...trial.problems, ...problemsOf(call, call, plan)];
  if (problems.length > 0)
    throw new Error(
      ["a call without faults went wrong:", JSON.stringify(plan), ...problems, ...trial.story].join("\n"),
    );
  return call;
}

function withFaults(cloud, trial) {
  const place = () => cloud.during(trial, () => placeTrialCall(cloud, trial));
  if (!trial.meets("deployment", 2)) return place();
  trial.deployment = new Deployment(trial);
  return restoringVersions(cloud.observer, place);
}

/** `onCall` gets the summary of each call as it finishes, and `until` may stop the run early. `java` needs a JDK. */
export async function runSuite({
  seed,
  numbers,
  lanes = 6,
  java,
  inMemory,
  archives,
  tamper,
  onCall,
  until,
  ...options
}) {
  const { plans: given = java ? [...PLANS, ...JAVA_PLANS] : PLANS, twilio } = options;
  const plans = twilio ? given.map((plan) => ({ ...plan, byTwilio: true })) : given;
  const catalogAt = editions({ java: java && (await buildJava()), archives });
  const summary = emptySummary();
  const waiting = [...numbers];
  const expectations = new Map();
  const clouds = [];
  const start = async () => {
    const cloud = await startCloud((input) => cloud.tampered && tamper?.(input), catalogAt, java, inMemory);
    clouds.push(cloud);
    // Applications are started on their first call, which is not to differ from the others.
    await withoutFaults(cloud, PLANS[0]);
    return cloud;
  };
  const lane = async () => {
    let cloud = await start();
    for (let number = waiting.shift(); number !== undefined; number = waiting.shift()) {
      const trial = new Trial(EPOCH, seed, number, (dice) => dice.pick(plans, "plan"));
      const { plan, stack } = trial;
      cloud.tampered = false;
      if (!expectations.has(plan)) expectations.set(plan, withoutFaults(cloud, plan));
      const expected = await expectations.get(plan);
      cloud.tampered = true;
      const call = await withFaults(cloud, trial);
      const problems = [...trial.problems, ...problemsOf(call, expected, plan)];
      const runs = call.notes.filter(({ kind }) => kind === "run");
      const result = {
        calls: 1,
        visits: call.records.filter(({ status }) => status === "ended").length,
        reruns: runs.length - new Set(runs.map(({ name }) => name)).size,
        faults: trial.faults,
        killPoints: [...trial.killPoints],
        failures:
          problems.length > 0
            ? [{ number, plan: { ...plan, stack: stack.name }, problems, story: trial.story }]
            : [],
      };
      addTo(summary, result);
      onCall?.(result);
      if (until?.(summary)) waiting.length = 0;
      // What a failed call left behind would fail the next.
      if (problems.length > 0 && waiting.length > 0) {
        await clouds.splice(clouds.indexOf(cloud), 1)[0].stop();
        cloud = await start();
      }
    }
  };
  const ends = await Promise.allSettled(Array.from({ length: Math.min(lanes, waiting.length) }, lane));
  await Promise.all(clouds.map((cloud) => cloud.stop()));
  const broken = ends.find(({ status }) => status === "rejected");
  if (broken) throw broken.reason;
  return summary;
}
