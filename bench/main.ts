// npm run bench -- [--json] [turn | cold | growth | sweep | load | check | graph | report | replay | dial | java | twilio]…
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
import { replay } from "./measures/replay.ts";
import { report } from "./measures/report.ts";
import { sweep } from "./measures/sweep.ts";
import { turn } from "./measures/turn.ts";
import { twilio } from "./measures/twilio.ts";
import { startStore } from "./processes.ts";
import { startApplications } from "./start.ts";

const MEASURES = new Map<string, Measure>(
  Object.entries({ turn, cold, growth, sweep, load, check, graph, report, replay, dial, java, twilio }),
);

const { values, positionals } = parseArgs({ allowPositionals: true, options: { json: { type: "boolean" } } });
const unknown = positionals.find((name) => !MEASURES.has(name));
if (unknown !== undefined)
  throw new Error(`there is no measure "${unknown}"; there are ${[...MEASURES.keys()].join(", ")}`);

const isMet = ({ value, atMost }: Figure): boolean => atMost === undefined || value <= atMost;

function lineOf(figure: Figure): string {
  const { measure, value, unit, atMost, detail } = figure;
  const verdict = atMost === undefined ? "" : `${isMet(figure) ? "met" : "MISSED"}: at most ${atMost}`;
  return [measure.padEnd(62), `${Number(value.toFixed(2))} ${unit}`.padEnd(14), verdict.padEnd(22), detail]
    .join("")
    .trimEnd();
}

const bundles = await buildBundles();
const store = await startStore();
await startApplications(bundles, store);
const figures: Figure[] = [];
for (const [name, measure] of MEASURES) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  const found = await measure(bundles, store);
  figures.push(...found);
  if (!values.json) console.log(found.map(lineOf).join("\n"));
}

const machine = `${cpus().length} × ${cpus()[0]?.model}, Node ${process.version}`;
const seconds = Math.round(performance.now() / 1000);
const results = { machine, seconds, figures: figures.map((figure) => ({ ...figure, met: isMet(figure) })) };
console.log(values.json ? JSON.stringify(results) : `\n${seconds} s on ${machine}`);
process.exit(figures.every(isMet) ? 0 : 1);
