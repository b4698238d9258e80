import { expect, test } from "vitest";
import {
  action,
  application,
  decision,
  flow,
  hangUp,
  logger,
  slow,
  subflow,
  subflowReturn,
} from "../../../lib/index.ts";
import { always, ask, serve } from "../../support/server.ts";

const twoQuestions = flow({ one: ask("One?"), two: ask("Two?") }).wire("one", {
  one: always("two"),
  two: always(hangUp),
});

test("scratch data is kept in the store for each instance and call, and is gone at the end", async () => {
  const totals = [];
  const stored = [];
  const counter = logger({
    eachTurn: true,
    initialize: ({ config }) => ({
      async log(events, { scratch }) {
        const seen = [...(scratch.get("seen") ?? []), events.filter(({ type }) => type === config).length];
        scratch.set("seen", seen);
        if (events.at(-1).type === "end") totals.push(`${config} ${seen}`);
        for await (const { id } of server.host.calls.unended())
          stored.push([id, await server.host.deliveries.of(id)]);
      },
    }),
  });
  const app = application(twoQuestions, {
    loggers: [{ name: "Count", logger: counter, config: "elementEnter" }],
  });
  const server = await serve(
    { app },
    { loggers: [{ name: "Count", logger: counter, config: "elementExit" }] },
  );
  for (const _ of [1, 2]) await server.call(["dtmf:1", "dtmf:2"]);
  expect(totals.sort()).toEqual([
    "elementEnter 1,1,0",
    "elementEnter 1,1,0",
    "elementExit 0,1,1",
    "elementExit 0,1,1",
  ]);
  const [id] = stored.find(([, { scratch }]) => scratch["0:Count"]?.seen.length === 2);
  expect((await server.host.deliveries.of(id)).scratch).toEqual({});
});

test("scratch data that cannot be stored is refused by name", async () => {
  const greedy = (value) => ({
    name: typeof value,
    logger: logger({ initialize: () => ({ log: (_, { scratch }) => scratch.set("all", value) }) }),
  });
  const server = await serve({
    app: application(twoQuestions, { loggers: [greedy("x".repeat(400_000)), greedy(new Map())] }),
  });
  await server.call(["hangup"]);
  expect(server.reports.sort()).toEqual([
    expect.stringMatching(/logger object .*scratch data "all" cannot be stored as JSON/),
    expect.stringMatching(/logger string .*with "all", .* the limit is 300000/),
  ]);
});

test.each([false, true])(
  "a logger sees element data as it was at each event (each turn: %s)",
  async (eachTurn) => {
    const truth = [];
    const seen = [];
    // Each mark is an event, made while the data is as `truth` has it.
    const mark = (call) => {
      truth.push(JSON.parse(JSON.stringify(call.allElementData()).replaceAll(/pin-\d/g, "*****")));
      call.log("mark", "");
    };
    const write = ({ call }) => {
      const round = call.visits(call.element);
      mark(call);
      for (const [name, options] of Object.entries({
        logged: {},
        quiet: { log: false },
        pin: { masked: true },
      })) {
        call.setData(name, `${name}-${round}`, options);
        mark(call);
      }
      call.setData("logged", `again-${round}`);
      mark(call);
    };
    const inner = subflow("inner", [], { write: action(write), back: subflowReturn({ result: "r" }) }).wire(
      "write",
      {
        write: { done: "back" },
      },
    );
    const wired = flow({
      here: action(write),
      away: slow(action(write)),
      sub: inner({}),
      pause: ask("More?"),
      more: decision(["yes", "no"], ({ call }) => (call.visits("more") < 3 ? "yes" : "no")),
    }).wire("here", {
      here: { done: "away" },
      away: { done: "sub" },
      sub: { next: "pause" },
      pause: always("more"),
      more: { yes: "here", no: hangUp },
    });
    const watcher = logger({
      events: ["custom"],
      eachTurn,
      initialize: () => ({
        log: (events, call) => seen.push(...events.map((event) => call.elementDataAt(event))),
      }),
    });
    const server = await serve({
      app: application(wired, { loggers: [{ name: "Watcher", logger: watcher }] }),
    });
    await server.call(["dtmf:1", "dtmf:2", "dtmf:3"]);
    expect(truth).toHaveLength(45);
    expect(seen).toEqual(truth);
  },
);
