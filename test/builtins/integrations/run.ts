// Calls through short flows on one shared stack, reporting what each left behind.
import { afterAll, beforeAll } from "vitest";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import { action, application, flow, hangUp, logger, play, say } from "../../../lib/index.ts";
import { parseStep, placeCall } from "../../../lib/phone/index.ts";
import { type Stack, startStack } from "../../../lib/tools/stack/index.ts";
import { catalogOf, compile } from "../../support/server.ts";

/** Runs the nodes in order, whatever exits they take. */
export function inARow(nodes, options?) {
  const names = Object.keys(nodes);
  const wiring = names.map((name, at) => [
    name,
    Object.fromEntries(nodes[name].exits.map((exit) => [exit, names[at + 1] ?? hangUp])),
  ]);
  return flow(nodes).wire(names[0], Object.fromEntries(wiring), options);
}

/** What the build says of one node. */
export const problemsOf = (it) => compile("app", inARow({ it })).problems.map(({ message }) => message);

export function sharedStack(env = {}) {
  const catalogs = new Map();
  const events = [];
  const log = [];
  let stack: Stack;
  const collector = logger({
    initialize: () => ({
      log(batch, call) {
        events.push(...batch);
        log.push(...activityLines(batch, call, {}).map((line) => line.split(",").slice(2).join(",")));
      },
    }),
  });
  beforeAll(async () => {
    Object.assign(process.env, env);
    stack = await startStack({
      inMemory: true,
      catalog: { load: async (name) => catalogs.get(name)?.load(name) },
      loggers: [{ name: "Collector", logger: collector }],
      report: () => {},
      sweepEveryMs: 0,
    });
  });
  afterAll(() => stack.stop());

  async function place(app, steps = []) {
    const name = `app${catalogs.size}`;
    catalogs.set(name, catalogOf({ [name]: app }));
    const { heard } = await placeCall(`${stack.url}?application=${name}`, { inputs: steps.map(parseStep) });
    await stack.settle();
    const error = events.splice(0).find(({ type }) => type.endsWith("Error"))?.message;
    return { heard, error, log: log.splice(0) };
  }

  /** Takes one node, which is then called `it`, or several by name. */
  async function run(nodes, session = {}, settings = {}, steps = []) {
    const left = {};
    const prepare = action(({ call }) => {
      for (const [name, value] of Object.entries(session)) call.session.set(name, value);
    });
    const look = action(({ call }) => {
      const data = Object.entries(call.allElementData().it ?? {}).map(([name, { value }]) => [name, value]);
      Object.assign(left, {
        data: Object.fromEntries(data),
        session: call.session.all(),
        local: call.local.all(),
        settings: call.settings,
        exit: call.history.findLast(({ element }) => element === "it")?.exit,
      });
    });
    const all = { prepare, ...("exits" in nodes ? { it: nodes } : nodes), look, bye: play(say("Goodbye.")) };
    return { ...(await place(application(inARow(all), settings), steps)), ...left };
  }
  return { run, place };
}
