import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import {
  action,
  activityLogger,
  adminLogger,
  application,
  callLogger,
  debugLogger,
  errorLogger,
  flow,
  hangUp,
  jsonLogger,
  logger,
} from "../../../lib/index.ts";
import { gate } from "../../support/backend.ts";
import { always, ask, serve } from "../../support/server.ts";

const wired = flow({ ask: ask("Number?"), crash: action(() => Promise.reject(new Error("a, b\nc"))) }).wire(
  "ask",
  {
    ask: always("crash"),
    crash: { done: hangUp },
  },
);

async function logged(loggers, common?) {
  const server = await serve({ app: application(wired, { loggers, timeZone: "UTC" }) }, common);
  await server.call(["silence", "dtmf:42"], { parameters: { callid: "C1" } });
  const read = (folder) =>
    globSync(join(server.env.OFFHOOK_LOG_DIR, folder, "*"))
      .map((file) => readFileSync(file, "utf8"))
      .join("");
  return { ...server, read };
}

const STAMP = String.raw`\d\d/\d\d/\d{4} \d\d:\d\d:\d\d\.\d{3}`;

test("the built-in loggers write CVP's formats, each instance in its own folder", async () => {
  const { read } = await logged(
    Object.entries({ errorLogger, adminLogger, debugLogger }).map(([name, used]) => ({ name, logger: used })),
    { loggers: [{ name: "Calls", logger: callLogger }] },
  );
  expect(read("app/errorLogger")).toMatch(
    new RegExp(`^[\\d.]+app,${STAMP},a b c \\(in element "crash" of app\\)\r\n +at `),
  );
  expect(read("app/adminLogger")).toMatch(new RegExp(`^${STAMP},deploy,success\r\n$`));
  expect(read("Calls")).toMatch(new RegExp(`^C1,[\\d.]+app,NA,NA,app,${STAMP},\\d+\r\n$`));
  expect(read("app/debugLogger")).toMatch(/callid=C1.*Number\?.*value=42.*There has been an error/s);
  expect(read("app/debugLogger")).not.toMatch(/call=[\w-]{22}/);
});

test("one logger used twice follows each instance's configuration, in CVP's file or as an object", async () => {
  const file = `<configuration><format delimiter="|" date_format="minimal" date_granularity="seconds"/>
    <scope logging_level="Few"><definitions><level name="All"><event id="elementData"/></level>
    <level name="Few"><!-- <event id="elementEnter"/> --><event id="elementExit"/></level></definitions></scope></configuration>`;
  const { read } = await logged([
    { name: "Short", logger: activityLogger, config: file },
    {
      name: "Errors",
      logger: activityLogger,
      config: { events: ["javaApiError"], removeDelimiter: false, dateFormat: "number" },
    },
  ]);
  const middle = (text) =>
    text
      .trim()
      .split("\r\n")
      .filter((line) => !/[|,](start|end)[|,]/.test(line));
  expect(middle(read("app/Short"))).toEqual([
    expect.stringMatching(/\|\d\d:\d\d:\d\d\|ask\|exit\|done$/),
    expect.stringMatching(/\|crash\|exit\|$/),
  ]);
  expect(middle(read("app/Errors"))).toEqual([expect.stringMatching(/,\d{13},crash,element,error,a, b c$/)]);
});

test("the JSON log keeps values whole, and declares CloudWatch metrics", async () => {
  const { read } = await logged([{ name: "Json", logger: jsonLogger, config: { namespace: "Ivr" } }]);
  const lines = read("app/Json")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines.find(({ type }) => type === "javaApiError")).toMatchObject({
    message: "a, b\nc",
    element: "crash",
    Errors: 1,
  });
  const measured = lines.filter((line) => line._aws);
  expect(measured.at(-1)).toMatchObject({ application: "app", Calls: 1, FailedCalls: 1, HangUps: 0 });
  for (const line of measured) {
    const [{ Namespace, Dimensions, Metrics }] = line._aws.CloudWatchMetrics;
    expect([Namespace, Dimensions]).toEqual(["Ivr", [["application"]]]);
    for (const { Name } of Metrics) expect(line[Name]).toBeTypeOf("number");
  }
  expect(measured).toHaveLength(3);
});

test("a logger is initialized once, gets only what it registered for, in order, and is destroyed", async () => {
  const life = [];
  const watcher = logger({
    events: ["elementEnter", "end"],
    initialize({ name, config }) {
      life.push(`${name} ${config}`);
      return {
        log: (events) => life.push(...events.map(({ type, element }) => element ?? type)),
        destroy: () => life.push("destroyed"),
      };
    },
  });
  const server = await logged([{ name: "Mine", logger: watcher, config: 7 }]);
  await server.call();
  await server.host.loggers.destroy();
  expect(life).toEqual(["Mine 7", "ask", "crash", "end", "ask", "end", "destroyed"]);
});

test("loggers that fail to load, throw or hang touch neither the call nor each other", async () => {
  const release = gate();
  const loggers = [
    { name: "Unloadable", logger: logger({ initialize: () => Promise.reject(new Error("no disk")) }) },
    {
      name: "Throws",
      logger: logger({ initialize: () => ({ log: () => Promise.reject(new Error("no room")) }) }),
    },
    { name: "Hangs", logger: logger({ eachTurn: true, initialize: () => ({ log: () => release }) }) },
    { name: "Admin", logger: adminLogger },
  ];
  const server = await serve({ app: application(wired, { loggers }) });
  const { said } = await server.call(["dtmf:1"], {
    onHeard: ({ text }) => text.startsWith("Sorry") && release.open(),
  });
  expect(said).toEqual(["Number?", "Sorry. There has been an error."]);
  expect(server.log.at(-3)).toBe(",end,how,disconnect");
  expect(server.reports.join("\n")).toMatch(/logger Throws failed on call .*no room/);
  const [adminLog] = globSync(join(server.env.OFFHOOK_LOG_DIR, "app/Admin/*"));
  expect(readFileSync(adminLog, "utf8")).toContain("deploy,success_with_error,logger Unloadable: no disk");
});
