import { expect, test } from "vitest";
import { adminHandler } from "../../../lib/aws/admin/handler.ts";
import { clockWithoutZone } from "../../../lib/core/flow/check/clock.ts";
import { application, flow, goodbye, logger, nextOpening, openingHours, say } from "../../../lib/index.ts";
import { compile, serve } from "../../support/server.ts";

const shop = (hours, settings = { timeZone: "America/Chicago" }) =>
  application(
    flow({
      hours: openingHours({ holidays: ["12-25"], ...hours }),
      open: goodbye("Open."),
      closed: goodbye(say`Closed until ${nextOpening("hours")}.`),
      holiday: goodbye(say`Holiday until ${nextOpening("hours")}.`),
    }).wire("hours", { hours: { open: "open", closed: "closed", holiday: "holiday" } }),
    settings,
  );

async function serving(apps, env?) {
  const server = await serve(apps, undefined, env);
  const at = (instant) => {
    server.clock.ahead = Date.parse(instant) - Date.now();
  };
  const hears = async (instant) => {
    at(instant);
    return (await server.call()).said.join();
  };
  return { ...server, at, hears, admin: adminHandler(server.host) };
}

test("a caller hears when the line next opens, by the stack's zone if the application names none", async () => {
  const hours = {
    weekly: { "mon-fri": ["08:30-12:00", "13:00-17:00"] },
    special: { "12-24": "09:00-11:00", "2026-12-24": "10:00-11:00", "2027-12-25": "12:00-13:00" },
  };
  const app = shop(hours, {});
  expect(clockWithoutZone(compile("shop", app).flow)).toMatchObject([{ kind: "time-zone" }]);
  const { hears } = await serving({ shop: app }, { OFFHOOK_TIME_ZONE: "America/Chicago" });
  expect(await hears("2026-12-23T12:10-06:00")).toBe("Closed until Wednesday, December 23, at 1 PM.");
  expect(await hears("2026-12-23T16:58-06:00")).toBe("Open.");
  expect(await hears("2026-12-23T17:00-06:00")).toBe("Closed until Thursday, December 24, at 10 AM.");
  expect(await hears("2026-12-25T10:00-06:00")).toBe("Holiday until Monday, December 28, at 8:30 AM.");
  expect(await hears("2027-12-25T10:00-06:00")).toBe("Closed until Saturday, December 25, at noon.");
});

test("an operator closes a line for the day and the night shift that begins in it, and it reopens by itself", async () => {
  const plain = flow({ bye: goodbye("Bye.") }).wire("bye", {});
  const operations = [];
  const audit = logger({
    initialize: () => ({ log() {}, admin: ({ operation }) => operations.push(operation) }),
  });
  const settings = { timeZone: "America/Chicago", loggers: [{ name: "Audit", logger: audit }] };
  const { hears, admin, at } = await serving({
    shop: shop({ weekly: { "mon-sun": "20:00-04:00" } }, settings),
    plain,
  });
  const ask = async (command, request?) =>
    (await admin({ command, application: "shop", ...request }))[0].closed;

  expect(await hears("2027-03-09T21:00-06:00")).toBe("Open.");
  expect(await ask("close")).toEqual(["hours"]);
  expect(await hears("2027-03-09T21:01-06:00")).toBe("Closed until Wednesday, March 10, at 8 PM.");
  expect(await ask("reopen", { element: "hours" })).toBeUndefined();
  expect(await hears("2027-03-09T21:02-06:00")).toBe("Open.");

  await ask("close", { element: "hours" });
  expect(await hears("2027-03-10T03:00-06:00")).toBe("Closed until Wednesday, March 10, at 8 PM.");
  expect(await ask("status")).toEqual(["hours"]);
  at("2027-03-10T04:00-06:00");
  expect(await ask("status")).toBeUndefined();
  expect(await hears("2027-03-10T20:00-06:00")).toBe("Open.");

  expect(operations.filter((operation) => operation !== "deploy")).toEqual(["close", "reopen", "close"]);
  await expect(ask("close", { element: "huors" })).rejects.toThrow(
    'no opening hours named "huors"; it has hours',
  );
  await expect(ask("close", { application: "plain" })).rejects.toThrow("plain has no opening hours");
});

test("hours that cannot be read fail the build", () => {
  expect(compile("shop", shop({ weekly: { mon: "9am-5pm" } })).problems).toMatchObject([
    { severity: "error", element: "hours", message: expect.stringContaining('"9am-5pm" is not a span') },
  ]);
});
