// npm run faults -- [--calls N] [--seed N] [--only CALL] [--threads N] [--in-memory] [--java] [--twilio]
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { addTo, emptySummary, runSuite, upTo } from "./suite.ts";

/** A thread's memory grows by most of a megabyte with each call, so threads are replaced. */
const CALLS_PER_THREAD = 1000;

function readFlags(names) {
  const numeric = Object.fromEntries(names.map((name) => [name, { type: "string" }]));
  const switches = {
    java: { type: "boolean" },
    twilio: { type: "boolean" },
    "in-memory": { type: "boolean" },
  };
  const {
    java,
    twilio,
    "in-memory": inMemory,
    ...values
  } = parseArgs({ options: { ...numeric, ...switches } }).values;
  for (const [name, value] of Object.entries(values))
    if (!/^[1-9]\d*$/.test(value))
      throw new Error(`--${name} is "${value}", but must be a whole number from 1`);
  return {
    ...Object.fromEntries(Object.entries(values).map(([name, value]) => [name, Number(value)])),
    java,
    twilio,
    inMemory,
  };
}

const totalsOf = (seed, { calls, visits, faults, reruns, failures }) =>
  `Seed ${seed}: ${calls} calls, ${visits} visits ended, ` +
  `${Object.values(faults).reduce((sum, count) => sum + count, 0)} faults, ${reruns} repeated runs of code, ` +
  `${failures.length} calls failed, ${Math.round(process.uptime())} s`;

async function main() {
  const given = readFlags(["calls", "seed", "only", "threads"]);
  const { calls = 200, seed = 1, only, java, twilio, inMemory, threads = availableParallelism() } = given;
  const numbers = only ? [only] : upTo(calls);
  const switches = `${inMemory ? " --in-memory" : ""}${java ? " --java" : ""}${twilio ? " --twilio" : ""}`;
  const summary = emptySummary();
  const onCall = (result) => {
    addTo(summary, result);
    // A failure that needs one order of requests may never come back, so its history is printed at once.
    for (const { number, plan, problems, story } of result.failures) {
      console.log(`Call ${number} failed: npm run faults -- --seed ${seed} --only ${number}${switches}`);
      console.log([JSON.stringify(plan), ...problems, ...story].join("\n").replace(/^/gm, "  "));
    }
    if (summary.calls % 250 === 0) console.error(totalsOf(seed, summary));
  };
  const share = Math.min(CALLS_PER_THREAD, Math.ceil(numbers.length / threads));
  const waiting = [...numbers];
  const runShares = async () => {
    while (waiting.length > 0) {
      const workerData = { seed, numbers: waiting.splice(0, share), java, twilio, inMemory };
      await once(new Worker(import.meta.filename, { workerData }).on("message", onCall), "exit");
    }
  };
  await Promise.all(upTo(threads).map(runShares));
  const faults = Object.entries(summary.faults).sort();
  for (const [kind, count] of faults) console.log(`${String(count).padStart(8)}  ${kind}`);
  console.log(`Kill points (${summary.killPoints.length}): ${summary.killPoints.join(", ")}`);
  console.log(totalsOf(seed, summary));
  if (summary.failures.length > 0 || summary.calls < numbers.length) process.exitCode = 1;
}

if (isMainThread) await main();
else await runSuite({ ...workerData, onCall: (result) => parentPort.postMessage(result) });
