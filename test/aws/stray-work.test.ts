// Vitest listens for uncaught errors as Lambda's runtime does, and fails the run if one reaches it.
import { spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import {
  action,
  application,
  appStart,
  callEnd,
  flow,
  hangUp,
  logger,
  onError,
  play,
  say,
  slow,
} from "../../lib/index.ts";
import { gate } from "../support/backend.ts";
import { always, ask, serve } from "../support/server.ts";

const paying = (pay, options = {}) =>
  application(
    flow({
      card: ask("Card?", { secure_logging: true }),
      pay,
      paid: play(say("Paid.")),
      sorry: play(say("Not paid.")),
    }).wire("card", {
      card: always("pay"),
      pay: { done: "paid", failed: "sorry" },
      paid: { done: hangUp },
      sorry: { done: hangUp },
    }),
    options,
  );

const handlers = { failed: onError() };
const decline = async () => {
  throw new Error("declined");
};
const untilAborted = ({ signal }) => new Promise((resolve) => signal.addEventListener("abort", resolve));

test("work that nothing awaits fails its component if that is still running", async () => {
  let runs = 0;
  const strays = {
    returned: () => void decline(),
    waiting: (context) => void sleep(5).then(decline) ?? untilAborted(context),
    thrown(context) {
      setTimeout(() => {
        throw new Error("declined");
      });
      return untilAborted(context);
    },
  };
  const apps = Object.entries(strays).flatMap(([name, code]) => {
    const pay = action((context) => ++runs && code(context), { handlers });
    return [
      [name, paying(pay)],
      [`${name}Slow`, paying(slow(pay))],
    ];
  });
  const server = await serve(Object.fromEntries(apps));
  for (const [name] of apps) {
    const { said } = await server.call(["dtmf:4111"], { url: `${server.url}?application=${name}` });
    expect(said.at(-1), name).toBe("Not paid.");
  }
  expect(server.log.filter((line) => line === "pay,element,error,declined")).toHaveLength(6);
  expect([runs, server.reports]).toEqual([6, []]);
});

test("work that fails after its code has finished is reported without secrets, whatever kind of code left it", async () => {
  const later = gate();
  const leave = (text) => void later.then(() => Promise.reject(new Error(text)));
  const server = await serve({
    app: paying(
      action(({ call }) => leave(`no card ${call.elementData("card")}`), { handlers }),
      {
        onAppStart: [appStart(() => leave("hook"), { name: "warm" })],
        onCallEnd: callEnd(() => leave("end")),
        loggers: [{ name: "Leaky", logger: logger({ initialize: () => ({ log: () => leave("log") }) }) }],
      },
    ),
  });
  const { load } = server.options.catalog;
  server.options.catalog.load = (name) => leave("module") ?? load(name);
  expect((await server.call(["dtmf:4111"])).said.at(-1)).toBe("Paid.");
  later.open();
  await vi.waitFor(() => expect(server.reports).toHaveLength(5));
  expect(server.reports.map((line) => line.replace(/ of call \S+| left work running.*failed/g, ""))).toEqual([
    "offhook: the code of the application app: module",
    "offhook: the hook warm of app: hook",
    'offhook: element "pay": no card *****',
    "offhook: the end action: end",
    "offhook: logger Leaky: log",
  ]);
});

test("listeners that exit, added before or after ours, get only the errors that are no component's", () => {
  const script = `
    import { runUserCode } from "./lib/core/engine/invoke.ts";
    const exit = (error) => (console.log("exit:", error.message), process.exit(1));
    const failure = (code) => runUserCode(20, code, (error) => console.log("late:", error.name)).catch((error) => console.log(error.name));
    process.on("unhandledRejection", exit);
    await failure(() => void Promise.reject(new RangeError()));
    process.prependListener("uncaughtException", exit);
    await failure(() => new Promise(() => setTimeout(() => { throw new TypeError(); })));
    await failure((signal) => (new Promise((_, reject) => signal.addEventListener("abort", () => reject(new EvalError()))), new Promise(() => {})));
    setTimeout(() => Promise.reject(new Error("the server's own")), 10);`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stdout.trim().split("\n")).toEqual([
    "RangeError",
    "TypeError",
    "TimeoutError",
    "late: EvalError",
    "exit: the server's own",
  ]);
});
