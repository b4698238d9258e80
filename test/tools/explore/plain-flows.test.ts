import { expect, test } from "vitest";
import * as o from "../../../lib/index.ts";
import { explore } from "../../../lib/tools/explore/index.ts";
import { compile } from "../../support/server.ts";

const { application, flow, hangUp, openingHours } = o;

const explored = (app) => explore(async () => compile("app", app), { path: "app", calls: 200, seconds: 600 });

test("each exit of opening hours is reached, even one that only an operator causes", async () => {
  const app = flow({
    menu: o.menu("Well?", { shop: 1, night: 2 }),
    shop: openingHours({ weekly: { wed: "02:10-02:11" }, holidays: ["easter"] }),
    night: openingHours({ weekly: { "mon-sun": "00:00-24:00" } }),
    fault: o.action(() => Promise.reject(new Error("planted"))),
  }).wire(
    "menu",
    {
      menu: { shop: "shop", night: "night" },
      shop: { open: hangUp, closed: hangUp, holiday: hangUp },
      night: { open: hangUp, closed: "fault" },
      fault: hangUp,
    },
    { noAnswer: hangUp },
  );
  const { unreached, findings } = await explored(application(app, { timeZone: "Asia/Tokyo" }));
  expect(unreached).toEqual([{ element: "fault", exit: "done", why: "no-call-found" }]);
  expect(findings.map(({ command }) => command)).toEqual([
    expect.stringMatching(/ --at \S+ --stand-in night=closed --input dtmf:2$/),
  ]);
});

test("rules are solved through an answer's variable, and through the fields of one that a backend sets", async () => {
  const [pin, account] = [o.variable("pin"), o.variable("account")];
  const app = flow({
    ask: o.askDigits("PIN?", { length: 4, into: pin }),
    known: o.rules([o.when("yes", o.is.string(pin, "equal", "7351"))], "no"),
    find: o.backend(["found"], () => "found"),
    tier: o.rules(
      [o.when("gold", o.is.number(account.spent.year, "greater", 900), o.is.true(account.active))],
      "plain",
    ),
  }).wire(
    "ask",
    {
      ask: "known",
      known: { yes: "find", no: hangUp },
      find: { found: "tier", failed: hangUp },
      tier: { gold: hangUp, plain: hangUp },
    },
    { noAnswer: hangUp },
  );
  expect(await explored(app)).toMatchObject({ unreached: [], findings: [] });
});
