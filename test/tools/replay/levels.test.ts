// A logging level keeps some records out of the log, and their absence is no difference.
import { expect, test } from "vitest";
import { action, entry, flow, hangUp, is, rules, term, when } from "../../../lib/index.ts";
import { always, ask } from "../../support/server.ts";
import { differences, heard, logged, replayed, visit, withNodes } from "./logs.ts";

const app = flow({
  pin: ask("PIN?", {}, { after: [entry.log("asked", "once"), entry.element("tries", "1")] }),
  queue: action(() => {}),
  long: rules([when("yes", is.number(term.element("queue", "ewt"), "greater", 60))], "no"),
}).wire("pin", {
  pin: { ...always(hangUp), done: "queue" },
  queue: { done: "long" },
  long: { yes: hangUp, no: hangUp },
});

const atLevel = (...events) => {
  const ids = ["elementEnter", "elementExit", "defaultInteraction", ...events];
  const config = `<configuration><scope logging_level="Ours"><level name="Ours">${ids.map((id) => `<event id="${id}"/>`).join("")}</level></scope></configuration>`;
  return {
    change: (compiled) => ({
      ...withNodes({ queue: { component: "com.cisco.cvp.vxml.custelem.Queue" } })(compiled),
      loggers: [{ name: "Calls", component: "ActivityLog", config }],
    }),
  };
};

const call = (...details) =>
  logged([visit("pin", "done", heard("12"), ...details), visit("queue", "done"), visit("long", "yes")]);

test("what the level omits is not compared, unless the log has it after all", async () => {
  const report = await replayed(app, [call(), call("custom,asked,twice")], atLevel());
  expect(report.matched).toBe(1);
  expect(differences(report)).toEqual([["pin", "custom asked=twice", "custom asked=once"]]);
});

test("what the level includes must be in the log", async () => {
  expect(differences(await replayed(app, call(), atLevel("elementData")))).toEqual([
    ["pin", "no data tries", "data tries=1"],
  ]);
  expect(differences(await replayed(app, call(), atLevel("custom")))).toEqual([
    ["pin", "no custom asked", "custom asked=once"],
  ]);
});
