// Counting what callers did at each element, from traces or from an activity log.

import type { Flow } from "../../../core/flow/graph.ts";
import { own, put } from "../../../core/flow/record.ts";
import { readCalls } from "../../../cvp/logs/log-calls.ts";
import type { Bytes } from "../../../cvp/logs/log-lines.ts";
import { readRecords } from "../../../cvp/logs/log-records.ts";
import { recordingOf } from "../../../cvp/logs/recording.ts";
import { counted } from "../counted.ts";
import type { Timeline, Traffic } from "../protocol.ts";
import { locatorFor } from "./locate.ts";

interface Run {
  name?: string;
  exit?: string;
  /** The names of its interactions. */
  did: string[];
  errors: number;
}

const NAMES_SHOWN = 5;

const some = (names: ReadonlySet<string>): string =>
  [...names].slice(0, NAMES_SHOWN).join(", ") + (names.size > NAMES_SHOWN ? " and more" : "");

function tally(flow: Flow) {
  const locate = locatorFor(flow);
  const elements: Traffic["elements"] = {};
  const strangers = new Set<string>();
  let calls = 0;
  return {
    add(runs: readonly Run[], how: string | undefined): void {
      calls++;
      const found = locate(runs);
      // Elements may run after the caller has gone, and a subflow's return has no exit either.
      const heard = runs.findLastIndex(({ exit, did }) => !exit && did.length > 0);
      const leftAt = heard < 0 ? runs.findLastIndex(({ name, exit }) => name !== undefined && !exit) : heard;
      for (const [place, { name, exit, did, errors }] of runs.entries()) {
        const id = found[place]?.id;
        if (id === undefined) {
          if (name !== undefined) strangers.add(name);
          continue;
        }
        elements[id] ??= { visits: 0, hangUps: 0, noMatches: 0, noInputs: 0, errors: 0, exits: {} };
        const counts = elements[id];
        counts.visits++;
        counts.hangUps += Number(how === "hangup" && place === (leftAt < 0 ? runs.length - 1 : leftAt));
        counts.noMatches += did.filter((action) => action === "nomatch").length;
        counts.noInputs += did.filter((action) => action === "noinput").length;
        counts.errors += errors;
        if (exit) put(counts.exits, exit, (own(counts.exits, exit) ?? 0) + 1);
      }
    },
    result(...notes: string[]): Traffic {
      const lacking = `The flow lacks ${counted(strangers.size, "element")} that callers visited: ${some(strangers)}.`;
      return { calls, elements, notes: [...notes, ...(strangers.size > 0 ? [lacking] : [])] };
    },
  };
}

export function trafficOfTraces(flow: Flow, timelines: readonly Timeline[]): Traffic {
  const counts = tally(flow);
  for (const { stops, how } of timelines) {
    const runs = stops
      .filter(({ closing }) => !closing)
      .map(({ name, exit, entries }) => ({
        name,
        exit,
        did: entries
          .filter(({ kind }) => ["prompt", "caller", "miss"].includes(kind))
          .map(({ name }) => name),
        errors: entries.filter(({ kind }) => kind === "error").length,
      }));
    counts.add(runs, how);
  }
  return counts.result();
}

/** Counts the calls to this application, or else those of the only application in the log. */
export async function trafficOfLog(flow: Flow, bytes: Bytes, file: string): Promise<Traffic> {
  const wanted = flow.name.toLowerCase();
  const tallies = new Map<string, ReturnType<typeof tally>>();
  for await (const { application = wanted, records } of readCalls(readRecords(bytes, file))) {
    const { visits, how } = recordingOf(records);
    const runs = visits.map(({ element, exit, interactions, error }) => ({
      name: element,
      exit,
      did: interactions.map(({ name }) => name),
      errors: Number(error !== undefined),
    }));
    const key = application.toLowerCase() === wanted ? wanted : application;
    const counts = tallies.get(key) ?? tally(flow);
    tallies.set(key, counts);
    counts.add(runs, how);
  }
  const mine = tallies.get(wanted);
  tallies.delete(wanted);
  const others = some(new Set(tallies.keys()));
  if (mine) return tallies.size > 0 ? mine.result(`Calls to ${others} are left out.`) : mine.result();
  const [only, second] = tallies.values();
  if (only && !second) return only.result(`These calls were logged under the name ${others}.`);
  throw new Error(`${file} holds no call to ${flow.name}${only ? `, only to ${others}` : ""}`);
}
