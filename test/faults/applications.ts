// What the fault suite calls: `front` invokes `verify`, pays, waits for a slow look-up, and transfers to `survey`.
import {
  action,
  appEnd,
  application,
  appStart,
  callEnd,
  callStart,
  decision,
  flow,
  hangUp,
  inBackground,
  logger,
  onError,
  play,
  registeredElement,
  say,
  slow,
  subdialogInvoke,
  subdialogReturn,
  term,
  text,
  toApplication,
} from "../../lib/index.ts";
import { always, ask, catalogOf } from "../support/server.ts";
import { outlastBatch } from "./event-source.ts";
import { running } from "./invocation.ts";
import { PAYMENT_TOKEN } from "./secret-store.ts";

export const CAPPED = "front";
export const APOLOGY = "That did not work.";
/** The pieces of code that a plan can have crash, every time that they run. */
export const CRASHABLE = ["charge", "balance", "start of front", "end of front", "logger of front"];
export const PIN = "7391";
export const HOLD = "One moment.";
export const TIMEOUT_SECONDS = 1800;
/** The answers to the questions, in the order that they are asked. */
export const ANSWERS = [PIN, "25", "1", "5"];

/** Records what a piece of code did. It throws in an invocation that has been killed. */
function record(what) {
  const invocation = running.getStore();
  invocation.verifyAlive();
  invocation.trial.notes.push({ ...what, invocation });
  if (what.name && what.name === invocation.trial.plan.crashes) invocation.kill(`by ${what.name}`);
}

/**
 * Callers cannot tell the editions apart. The new one renames some components, changes the code of all, and has a start hook.
 * @param java components that `front` also runs, one in a turn and one in the worker.
 */
export function catalogFor(edition, java?) {
  const note = (what) => record({ ...what, edition });
  const ran = (name, { key, call }, more = {}) =>
    note({ kind: "run", name, key, visit: call.application, ...more });
  const hook =
    (kind) =>
    ({ key, version }) =>
      note({ kind: "hook", hook: kind, key, version });
  const fragile = logger({
    name: "Fragile",
    initialize: () => ({ log: (_, call) => note({ kind: "logger", name: `logger of ${call.application}` }) }),
  });
  const recorder = logger({
    name: `Recorder ${edition}`,
    initialize: () => ({ log: (events, call) => note({ kind: "log", visit: call.application, events }) }),
  });
  const options = {
    timeoutSeconds: TIMEOUT_SECONDS,
    // Long, since these are real seconds and the machine may be busy.
    properties: { fetchtimeout: "25s" },
    loggers: [
      { name: "Fragile", logger: fragile },
      { name: "Recorder", logger: recorder },
    ],
    onCallEnd: callEnd(
      (context) => {
        const { application: visit, ending, session, backendRuns } = context.call;
        ran(`end of ${visit}`, context, {
          how: `${ending.how}/${ending.result}`,
          tier: session.get("tier"),
          java: session.get("java"),
          backendRuns,
        });
      },
      { name: `end ${edition}` },
    ),
  };
  const handlers = { crashed: onError("CrashError") };
  const inJava = (name, options?) => registeredElement("action", `shop.${name}`, ["done"])({}, options);
  const front = flow({
    ...(java && {
      fill: inJava("Fill"),
      total: slow(inJava("Total", { handlers: { failed: onError() } }), say(HOLD)),
    }),
    verify: subdialogInvoke({ destination: "verify", returns: ["trust"] }),
    amount: ask(text`Trust is ${term.element("verify", "trust")}. How much?`),
    charge: action(
      async (context) => {
        const { call } = context;
        ran("charge", context);
        if (context.env.PAYMENT_TOKEN !== PAYMENT_TOKEN) throw new Error("the payment token is wrong");
        await call.applicationData.increment(`charges of ${call.session.get("callid")}`);
        call.session.set("receipt", `R${call.elementData("amount")}`);
        // Enough to have events leave in the middle of the call.
        call.log("statement", "line ".repeat(1800));
      },
      { name: `charge ${edition}`, backend: true, handlers },
    ),
    balance: slow(
      decision(
        ["found"],
        (context) => {
          ran("balance", context);
          context.call.setData("left", 75);
          return "found";
        },
        { handlers },
      ),
      say(HOLD),
    ),
    rate: ask(
      text`Receipt ${term.session("receipt")}, ${term.element("balance", "left")} left${java ? text` of ${term.session("total")}` : ""}. Rate us?`,
    ),
    sorry: play(say(APOLOGY)),
  }).wire("verify", {
    verify: { done: "amount" },
    amount: always(java ? "fill" : "charge"),
    ...(java && { fill: { done: "charge" }, total: { done: "rate", failed: "sorry" } }),
    charge: { done: "balance", crashed: "sorry" },
    balance: { found: java ? "total" : "rate", crashed: "sorry" },
    sorry: { done: hangUp },
    rate: always(toApplication("survey", { session: ["receipt"] })),
  });
  const verify = flow({
    pin: ask("PIN?", { secure_logging: true }),
    back: subdialogReturn({ ReturnValue: ["trust=high"] }),
  }).wire("pin", { pin: always("back") });
  const survey = flow({
    score: ask(text`Score for ${term.session("front_receipt")}?`),
    save: action((context) => ran("save", context)),
    bye: play(say`You gave ${term.element("score")}. Goodbye.`),
  }).wire("score", { score: always("save"), save: { done: "bye" }, bye: { done: hangUp } });

  /** Another caller's slow element, which may share a batch with the work of the call on trial. */
  const disturb = async ({ call, key }) => {
    const invocation = running.getStore();
    if (call.session.get("kind") === "slow") await outlastBatch(invocation, key.split(":")[0]);
    else if (invocation.trial.mayCrash()) invocation.kill("by a neighbour's code");
  };
  const neighbour = flow({ disturb: slow(action(disturb)) }).wire("disturb", { disturb: { done: hangUp } });

  const lookUpTier = (context) => {
    ran("start of front", context);
    context.call.session.set("tier", "gold");
  };
  const apps = {
    front: application(front, {
      ...options,
      users: "people",
      onCallStart: inBackground(lookUpTier),
      onAppStart: edition === "new" ? [appStart(hook("start"))] : [],
      onAppEnd: [appEnd(hook("end"))],
    }),
    verify: application(verify, options),
    neighbour: application(neighbour, options),
    survey: application(survey, {
      ...options,
      onCallStart: callStart((context) => ran("start of survey", context)),
    }),
  };
  return catalogOf(apps, undefined, java);
}
