// npm run bench -- [--json] [--runs N] [PART]…
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { buildBundles } from "./bundles.ts";
import type { Figure, Measure } from "./figures.ts";
import { check } from "./measures/check.ts";
import { cold } from "./measures/cold.ts";
import { dial } from "./measures/dial.ts";
import { graph } from "./measures/graph.ts";
import { growth } from "./measures/growth.ts";
import { java } from "./measures/java.ts";
import { load } from "./measures/load.ts";
import { replay, replayDay } from "./measures/replay.ts";
import { report } from "./measures/report.ts";
import { size } from "./measures/size.ts";
import { sweep } from "./measures/sweep.ts";
import { turn } from "./measures/turn.ts";
import { twilio } from "./measures/twilio.ts";
import { startStore } from "./processes.ts";
import { startApplications } from "./start.ts";
import { lineOf, type Summary, summaries } from "./summary.ts";

const USUAL = { size, turn, cold, growth, sweep, load, check, graph, report, replay, dial, java, twilio };
/** `day` takes longer than all the others together, so it runs only when it is named. */
const MEASURES = new Map<string, Measure>(Object.entries({ ...USUAL, day: replayDay }));

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { json: { type: "boolean" }, runs: { type: "string", default: "1" } },
});
const unknown = positionals.find((name) => !MEASURES.has(name));
if (unknown !== undefined)
  throw new Error(`there is no measure "${unknown}"; there are ${[...MEASURES.keys()].join(", ")}`);

const runs = Number(values.runs);
if (!Number.isInteger(runs) || runs < 1)
  throw new Error(`--runs is "${values.runs}", but must be a whole number from 1`);

const bundles = await buildBundles();

/** Each run has a store of its own, so that it meets nothing that an earlier one left. */
async function runOnce(measure: Measure): Promise<Figure[]> {
  const store = await startStore();
  await startApplications(bundles, store);
  return measure(bundles, store).finally(store.stop);
}

const figures: Summary[] = [];
for (const [name, measure] of MEASURES) {
  if (positionals.length > 0 ? !positionals.includes(name) : !(name in USUAL)) continue;
  const results: Figure[][] = [];
  while (results.length < runs) results.push(await runOnce(measure));
  const found = summaries(results);
  figures.push(...found);
  if (!values.json) console.log(found.map(lineOf).join("\n"));
}

const machine = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`;
const seconds = Math.round(performance.now() / 1000);
const result = { machine, seconds, runs, figures };
console.log(values.json ? JSON.stringify(result) : `\n${seconds} s on ${machine}`);
process.exit(figures.every(({ met }) => met) ? 0 : 1);
