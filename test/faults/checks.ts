// What must hold of a call, whatever went wrong. `expected` is the same caller's call without faults.
import { isDeepStrictEqual } from "node:util";
import { readJob } from "../../lib/aws/host/queue.ts";
import { FAILURE_EVENTS } from "../../lib/core/engine/failures/failure-events.ts";
import { APOLOGY } from "./applications.ts";

const show = JSON.stringify;
const runsOf = ({ notes }) =>
  Map.groupBy(
    notes.filter(({ kind }) => kind === "run"),
    ({ name }) => name,
  );
const logsOf = ({ notes }) =>
  Map.groupBy(
    notes.filter(({ kind }) => kind === "log"),
    ({ visit }) => visit,
  );
const sound = (notes) => notes.filter(({ invocation }) => !invocation.crashed);
const labels = (notes) => notes.map(({ invocation }) => invocation.label).join(", ");

/** Each event as it first came. */
const eventsOf = (logs) =>
  [
    ...Map.groupBy(
      logs.flatMap(({ events }) => events),
      ({ number }) => number,
    ).values(),
  ].map(([first]) => first);

/** A background start's error joins the log whenever it arrives, so it has no fixed place. */
const outline = (logs = []) =>
  eventsOf(logs)
    .filter(({ during }) => during !== "start")
    .map(({ type, element, name, exit, action, value, how, result }) =>
      [type, element, name, exit, action, value?.slice(0, 30), how, result].filter(Boolean).join(" "),
    );

const namesCrash = ({ message }) => message?.includes("given up after 3 attempts");

function* codeRunsOnce(call) {
  for (const [name, runs] of runsOf(call)) {
    if (sound(runs).length > 1) yield `${name} ran twice without a crash, in ${labels(runs)}`;
    if (new Set(runs.map(({ key }) => key)).size > 1) yield `${name} ran under two keys, in ${labels(runs)}`;
  }
  const charges = runsOf(call).get("charge") ?? [];
  if (call.charges > charges.length || call.charges < sound(charges).length)
    yield `${charges.length} runs of charge added ${call.charges} to application data`;
}

function* eachVisitEndsOnce(call, _, { crashes }) {
  const begun = call.records.filter(({ sk, turn }) => sk === "call" && turn > 0);
  const [runs, logs] = [runsOf(call), logsOf(call)];
  if (logs.size !== begun.length) yield `${begun.length} visits began, and loggers heard of ${logs.size}`;
  for (const visit of logs.keys()) {
    const ends = runs.get(`end of ${visit}`) ?? [];
    const ways = new Set(ends.map(({ how }) => how));
    if (ways.size !== 1) yield `the end action of ${visit} saw ${show([...ways])}`;
    if (visit === "front" && crashes !== "start of front" && sound(ends).some(({ tier }) => tier !== "gold"))
      yield "the end action ran without the background start's data";
  }
}

/**
 * The twilio function finishes a step before it takes a hang-up. So when the suite has moved the clock past the
 * timeout, `front` may live to learn that its invoked visit has timed out, or that its slow element is overdue.
 */
function followsFromTimeout(call, { byTwilio, at }, { type, event, message }) {
  if (!byTwilio || !call.timedOut) return false;
  if (at === "hold") return message?.startsWith("the worker did not finish it within");
  const ends = runsOf(call).get("end of verify") ?? [];
  const invokedTimedOut = at === 0 && ends.some(({ how }) => how.endsWith("/timeout"));
  return invokedTimedOut && type === "vxmlError" && event === FAILURE_EVENTS.unavailable;
}

function* loggersGetEveryEvent(call, _, plan) {
  const { crashes, haltsJvm } = plan;
  for (const [visit, logs] of logsOf(call)) {
    const events = eventsOf(logs);
    if (events.some(({ number }, index) => number !== index + 1))
      yield `the events of ${visit} came as ${events.map(({ number }) => number)}`;
    const types = events.map(({ type }) => type);
    if (types.lastIndexOf("start") !== 0 || types.indexOf("end") !== types.length - 1)
      yield `the log of ${visit} does not run from one start to one end`;
    const numbers = sound(logs).flatMap((log) => log.events.map(({ number }) => number));
    if (new Set(numbers).size < numbers.length)
      yield `events of ${visit} came twice without a crash, in ${labels(logs)}`;
    const isPlanned = (event) =>
      namesCrash(event)
        ? crashes || visit === "neighbour"
        : (haltsJvm && event.message?.includes("the JVM ended")) ||
          (visit === "front" && followsFromTimeout(call, plan, event));
    const error = events.find((event) => event.type.endsWith("Error") && !isPlanned(event));
    if (error) yield `${visit} logged the error ${show(error.message || error.event)}`;
  }
}

function* crashingCodeStops(call, _, { crashes }) {
  if (!crashes) return;
  const runs = call.notes.filter(({ name }) => name === crashes);
  // Each delivery of a message of events is an attempt, even one that fails before it reaches the logger.
  const deliveries = (runs.at(-1)?.invocation.Records ?? [])
    .filter(({ body }) => crashes.startsWith("logger") && readJob(body).state?.application === "front")
    .map(({ receives }) => receives);
  const attempts = Math.max(runs.length, ...deliveries);
  if (runs.length > 3 || attempts < 3) yield `${crashes} crashed ${runs.length} times, in ${labels(runs)}`;
  const named = eventsOf(logsOf(call).get("front") ?? []).filter(namesCrash);
  if (named.length !== (crashes.startsWith("logger") ? 0 : 1)) yield `the log names ${named.length} crashes`;
  if (["charge", "balance"].includes(crashes) && !call.heard.includes(APOLOGY))
    yield `the handler of ${crashes} was not taken`;
}

function* endActionSeesBackendCode(call) {
  const runs = runsOf(call);
  const end = sound(runs.get("end of front") ?? []).at(-1);
  for (const name of end ? ["charge", "balance"] : []) {
    const ran = runs.get(name) ?? [];
    const { key, outcome = "never begun" } = end.backendRuns?.find(({ element }) => element === name) ?? {};
    // An instance that dies between noting a run and beginning it leaves the outcome unknown too.
    const possible =
      sound(ran).length > 0 ? ["done"] : ran.length > 0 ? ["done", "unknown"] : ["never begun", "unknown"];
    if (!possible.includes(outcome) || ran.some((run) => run.key !== key))
      yield `${name} ran in [${labels(ran)}], and the end action saw it as ${outcome}`;
  }
}

function* eachVisitKeepsItsCode({ notes, heard }, _, { haltsJvm }) {
  const ofVisits = sound(notes).filter(({ visit }) => visit !== undefined);
  for (const [visit, ran] of Map.groupBy(ofVisits, (note) => note.visit)) {
    const editions = new Set(ran.flatMap(({ edition, java }) => [edition, ...(java?.split(" ") ?? [])]));
    if (editions.size > 1) yield `${visit} ran on the code of two editions`;
  }
  if (haltsJvm && !heard.includes(APOLOGY)) yield "the handler of the element whose JVM died was not taken";
}

function* nothingIsLeft({ records, slots }) {
  if (slots.held !== 0) yield `${slots.held} slots are still counted`;
  for (const { sk, status, state, effects, dueAt, expires } of records) {
    if (state || effects || dueAt)
      yield `the item "${sk}" (${status}) still holds the call's data or its place in the index`;
    if (!expires) yield `the item "${sk}" never expires`;
  }
}

function* sameAsWithoutFaults(call, expected, { leaves }) {
  if (!isDeepStrictEqual(call.heard, expected.heard)) yield `the caller heard ${show(call.heard)}`;
  // A race may be won by anyone.
  if (leaves === "in a race") return;
  for (const name of runsOf(expected).keys()) if (!runsOf(call).has(name)) yield `${name} never ran`;
  for (const [visit, logs] of logsOf(expected)) {
    const [got, wanted] = [outline(logsOf(call).get(visit)), outline(logs)];
    if (!isDeepStrictEqual(got, wanted)) yield `the log of ${visit} is ${show(got)}, not ${show(wanted)}`;
  }
}

const CHECKS = [
  sameAsWithoutFaults,
  codeRunsOnce,
  eachVisitEndsOnce,
  loggersGetEveryEvent,
  crashingCodeStops,
  endActionSeesBackendCode,
  eachVisitKeepsItsCode,
  nothingIsLeft,
];

export const problemsOf = (call, expected, plan) =>
  CHECKS.flatMap((check) => [...check(call, expected, plan)]);
