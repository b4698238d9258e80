// The caller, and what goes wrong between the gateway and the voice function.
import { setTimeout as sleep } from "node:timers/promises";
import { REPEAT_WINDOW_MS } from "../../lib/aws/store/starts.ts";
import { placeCall } from "../../lib/phone/index.ts";
import { ANSWERS, CAPPED, CRASHABLE, HOLD, TIMEOUT_SECONDS } from "./applications.ts";
import { workQueues } from "./event-source.ts";
import { FRONT_DOORS } from "./events.ts";
import { KEY } from "./secret-store.ts";
import { callByTwilio, TWILIO_DOOR } from "./twilio.ts";

/** A page sends a request three times at most, so the third gets through. */
const LOSABLE_ATTEMPTS = 2;
const ROUND_OF_HOLD_MS = 3000;
/** Longer than an instance trusts its secrets. */
const LONG_PAUSE_MS = 301_000;
const MAX_SWEEPS = 80;

const QUESTIONS = ANSWERS.map((_, index) => index);

/** How the caller leaves, at which question, and what code crashes. */
export const PLANS = [
  ...QUESTIONS.map(() => ({ leaves: "at the end" })),
  ...["by hanging up", "without a word", "in a race"].flatMap((leaves) =>
    QUESTIONS.map((at) => ({ leaves, at })),
  ),
  { leaves: "in a race", at: "hold" },
  ...CRASHABLE.map((crashes) => ({ leaves: "at the end", crashes })),
];

export const GATEWAY_FAULTS = [
  "request sent twice at once",
  "request repeated late",
  "page lost",
  "worker behind",
  "sweep during the call",
  "slow neighbour",
  "crashing neighbour",
  "backlog on the ordinary queue",
];

const VOICEXML_DOOR = {
  requestOf: (address, { body }) => ({ query: address.split("?")[1], body: body?.toString() }),
  hangUpFor: ({ query }) => ({ query, body: "audium_action=hangup" }),
  isLastChance: () => false,
};

function gatewayFor(cloud, trial, line) {
  const door = trial.plan.byTwilio ? TWILIO_DOOR : VOICEXML_DOOR;
  const frontDoor = trial.dice.pick(Object.values(FRONT_DOORS), "front door");
  const eventOf = (request) => request.event ?? frontDoor(request);
  const send = (label, mortal, request) => cloud.voice(trial, label, mortal, eventOf(request));
  const attempts = new Map();
  const began = trial.now;
  /** A first request that comes after the window is a new call, so its faults stop well before that. */
  const mayRepeat = (number) => number > 0 || trial.now - began < REPEAT_WINDOW_MS / 2;

  async function race(label, request) {
    trial.count("hang-up racing a turn");
    const hangUp = door.hangUpFor(request);
    const runners = [() => send(label, true, request), () => send(`${label} hang-up`, true, hangUp)];
    if (line.holding) runners.push(() => workQueues(trial));
    if (trial.dice.chance(0.5, "timeout too")) {
      trial.count("timeout racing a turn");
      line.timedOut = true;
      trial.pass(2 * TIMEOUT_SECONDS * 1000);
      runners.push(() => cloud.sweep(trial));
    }
    await Promise.all(runners.map((run, index) => sleep(trial.dice.roll("start", index) * 15).then(run)));
  }

  async function between(label, holding) {
    trial.deployment?.advance(label);
    // A JVM that dies in a component fails it, which is a plan of its own.
    if (cloud.java && trial.live.size === 0 && trial.meets("JVM killed", 1, label))
      await cloud.java.recycle();
    for (const kind of ["slow", "crashing"]) {
      if (line.hadNeighbour || !trial.meets(`${kind} neighbour`, holding ? 3 : 0.5, label)) continue;
      line.hadNeighbour = true;
      await send("neighbour", false, { query: `application=neighbour&kind=${kind}&_key=${KEY}` });
    }
    if (holding || line.goingRound) trial.pass(ROUND_OF_HOLD_MS);
    await trial.catchUp(0.4);
    if (trial.meets("sweep during the call", 0.1, label)) await cloud.sweep(trial);
    if (!trial.meets("worker behind", holding ? 0.3 : 2, label)) await workQueues(trial);
  }

  async function exchange(request) {
    const key = JSON.stringify(request);
    const { number = attempts.size, attempt = 0 } = attempts.get(key) ?? {};
    attempts.set(key, { number, attempt: attempt + 1 });
    const label = `${number}.${attempt}`;
    // A turn that crashes needs each of the page's attempts to reach it.
    const steady = trial.plan.crashes === "charge" || !mayRepeat(number);
    const mortal = attempt < LOSABLE_ATTEMPTS && !steady && !door.isLastChance(request);
    // Once a call has moved on, its first request is taken for a new call, as ICM may run an application twice.
    if (number === 1 && attempt === 0) await trial.settle();
    if (line.holding && trial.plan.at === "hold") line.leave();
    else await between(label, line.holding);
    if (line.racing) await race(label, request);
    line.gone ||= line.racing;
    if (line.gone) return undefined;
    const twin =
      !steady && trial.meets("request sent twice at once", 1, label) && send(`${label} twin`, true, request);
    const [reply] = await Promise.all([send(label, mortal, request), twin]);
    if (!steady && trial.meets("request repeated late", 1, label))
      trial.later(() => mayRepeat(number) && void send(`${label} late`, true, request));
    if (!reply || (mortal && trial.meets("page lost", 1, label)))
      // No page can repeat a first request, so that falls to the gateway.
      return number === 0 ? exchange(request) : undefined;
    line.holding = reply.body.includes(HOLD);
    // A caller who holds for start hooks gets one page again and again, and time must pass for them too.
    const page = reply.body.replace(/\d+/g, "");
    [line.goingRound, line.lastPage] = [page === line.lastPage, page];
    return reply;
  }

  return async (address, init) => {
    const request = door.requestOf(address, init);
    line.callId = request.callSid ?? trial.id;
    const reply = line.gone ? undefined : await exchange(request);
    const headers = { "content-type": "text/xml" };
    return reply
      ? new Response(reply.body, { status: reply.statusCode, headers })
      : new Response("", { status: 502 });
  };
}

async function recordsOf({ observer }, { callKeys }) {
  const items = await Promise.all([...callKeys].map((pk) => Array.fromAsync(observer.table.query(pk))));
  return items.flat();
}

/** Lets the worker and the sweeper finish whatever they can, and gives what the table then holds of the call. */
async function aftermath(cloud, trial) {
  trial.backlog = false;
  for (let sweeps = 0; ; sweeps++) {
    do await trial.settle();
    while (await workQueues(trial));
    const records = await recordsOf(cloud, trial);
    const unended = records.filter(({ state, status }) => state && status !== "ended");
    const hidden = trial.queues.flatMap(({ messages }) => messages.map(({ hiddenUntil }) => hiddenUntil));
    const waits = [...unended.map(({ dueAt = 0 }) => dueAt), ...hidden.filter((until) => until > trial.now)];
    const holdsSlot = unended.length === 0 && (await cloud.observer.slots.holders(CAPPED)).length > 0;
    if (holdsSlot) waits.push(0);
    if (waits.length === 0 || sweeps === MAX_SWEEPS) return records;
    trial.pass(Math.max(60_000, Math.min(...waits) + 2000 - trial.now));
    if (unended.length > 0 || holdsSlot) await cloud.sweep(trial);
  }
}

export async function placeTrialCall(cloud, trial) {
  const { leaves, at } = trial.plan;
  let asked = 0;
  let heardOnLine = null;
  const heard = [];
  const line = {
    holding: false,
    goingRound: false,
    lastPage: undefined,
    racing: false,
    gone: false,
    timedOut: false,
    hadNeighbour: false,
    leave() {
      heardOnLine ??= [...heard];
      line.gone ||= leaves === "without a word";
      line.racing = leaves === "in a race";
    },
  };
  trial.backlog = trial.stack.urgentQueue && trial.meets("backlog on the ordinary queue", 2);
  const place = trial.plan.byTwilio
    ? callByTwilio
    : (options) => placeCall("http://127.0.0.1/CVP/Server?application=front", options);
  const { ended, error } = await place({
    ani: `555${trial.id}`,
    parameters: { callid: trial.id, _key: KEY, ...(trial.plan.haltsJvm && { halts: "true" }) },
    fetch: gatewayFor(cloud, trial, line),
    onHeard: ({ text }) => text !== HOLD && heard.push(text),
    async inputs() {
      const question = asked++;
      if (trial.meets("secret store silent", 0.5, question)) {
        trial.secretStoreSilent = true;
        trial.pass(LONG_PAUSE_MS);
      }
      if (question === at) {
        line.leave();
        if (!line.racing) return { kind: "hangup" };
      }
      return { kind: "dtmf", keys: ANSWERS[question] ?? "0" };
    },
  });
  const records = await aftermath(cloud, trial);
  await trial.deployment?.finish(cloud);
  const charges = await cloud.observer.table.get({
    pk: `data#${JSON.stringify(["front", `charges of ${line.callId}`])}`,
    sk: "data",
  });
  return {
    heard: heardOnLine ?? [...heard, `(${ended}${error ? `: ${error}` : ""})`],
    timedOut: line.timedOut,
    records,
    slots: await cloud.observer.table.get({ pk: `cap#${CAPPED}`, sk: "count" }),
    charges: Number(charges?.json ?? 0),
    notes: trial.notes,
  };
}
