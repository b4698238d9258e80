import { expect, test } from "vitest";
import { adminHandler } from "../../../lib/aws/admin/handler.ts";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import * as o from "../../../lib/index.ts";
import { serve } from "../../support/server.ts";
import { differences, fromLog, replayed } from "./logs.ts";

test("the log of a flow in the plain forms replays, with a backend's variable and an operator's closure", async () => {
  const lines = [];
  const log = o.logger({
    initialize: (context) => ({ log: (events, call) => lines.push(...activityLines(events, call, context)) }),
  });
  const bill = o.variable("bill");
  const wired = o
    .flow({
      main: o.menu("Well?", { bill: 1, desk: { key: 2, say: "front desk" } }),
      find: o.backend(["found"], ({ call }) => call.set(bill, { due: 5 }) ?? "found"),
      owes: o.rules([o.when("yes", o.is.number(bill.due, "greater", 0))], "no"),
      tell: o.goodbye(o.money(bill.due)),
      hours: o.openingHours({ weekly: { "mon-sun": "00:00-24:00" } }),
    })
    .wire(
      "main",
      {
        main: { bill: "find", desk: "hours" },
        find: { found: "owes", failed: o.hangUp },
        owes: { yes: "tell", no: o.hangUp },
        hours: { open: o.hangUp, closed: o.hangUp },
      },
      { noAnswer: o.hangUp },
    );
  const app = o.application(wired, { timeZone: "Asia/Tokyo", loggers: [{ name: "Lines", logger: log }] });
  const server = await serve({ Shop: app });
  await server.call(["silence", "dtmf:1"]);
  await server.call(["say:front desk"]);
  await adminHandler(server.host)({ command: "close", application: "Shop" });
  await server.call(["dtmf:2"]);

  const report = await replayed(
    app,
    lines.map((line) => `${line}\n`),
  );
  expect(differences(report)).toEqual([]);
  expect(fromLog(report).sort()).toEqual(["find backend 1", "hours backend 1", "owes unlogged 1"]);
});
