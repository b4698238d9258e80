import { existsSync, globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseStep, placeCall } from "../../lib/phone/index.ts";
import { dev, folderWith, offhook, root } from "../support/cli.ts";

const BROKEN = `import { flow, play, say } from "offhook";
export default flow({ hi: play(say("Hi")) }).wire("hi", { hi: { done: "nowhere" } });`;

const JAVA_ACTION = `<call_flow first_element="Lookup"><element_def name="Lookup">
  <action><class src="com.example.Lookup"/></action><exit_state name="done"/></element_def></call_flow>`;

test("the README's flow runs from a folder outside the checkout, and --json prints only JSON", () => {
  const source = /```ts\n(.*?)```/s.exec(readFileSync(join(root, "README.md"), "utf8"))[1];
  const folder = folderWith({ "my line/app.ts": `${source}\nconsole.log("noise");` });
  const { status, stdout } = offhook([
    "call",
    join(folder, "my line"),
    "--ani",
    "2025550142",
    "--input",
    "dtmf:1",
    "--input",
    "dtmf:123456",
    "--json",
  ]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    heard: [
      { text: "To track an order, press 1. For the desk, press 2." },
      { text: "Enter your order number." },
      { text: "Order 1 2 3 4 5 6 is on its way." },
    ],
    ended: "disconnect",
    log: expect.arrayContaining([expect.stringMatching(/\.my line,[\d/]+ [\d:.]+,,start,areacode,202$/)]),
  });
});

test.each([[["call"]], [["call", "apps/fortune", "--input", "shout"]], [["dev", "--wat"]], [["dial"]]])(
  "%j is wrong usage",
  (args) => {
    expect(offhook(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Usage") });
  },
);

test.each([
  [BROKEN, /app\.ts: element "hi": exit "done" leads to "nowhere"/],
  ["export default {", /app\.ts: line 1/],
  ["export default 5", /app\.ts: its default export/],
])("call and build refuse a broken flow, saying $1", (source, message) => {
  const folder = folderWith({ "apps/bad/app.ts": source });
  for (const args of [["call", "apps/bad"], ["build"]]) {
    expect(offhook(args, folder)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  }
  expect(existsSync(join(folder, ".offhook/build"))).toBe(false);
});

test("a Java class is named until a component stands in for it", () => {
  const files = { "bank/data/application/callflow.xml": JAVA_ACTION };
  const unported = offhook(["check", join(folderWith(files), "bank"), "--json"]);
  expect(unported.status).toBe(1);
  expect(JSON.parse(unported.stdout).apps[0].problems).toContainEqual(
    expect.objectContaining({ kind: "needs-port", element: "Lookup" }),
  );

  const component = `import { action } from "offhook";
    export default { "com.example.Lookup": action(({ call }) => call.log("found", "yes")) };`;
  const ported = offhook([
    "call",
    join(folderWith({ ...files, "common/components.ts": component }), "bank"),
    "--json",
  ]);
  expect(JSON.parse(ported.stdout).log).toContainEqual(expect.stringMatching(/,Lookup,custom,found,yes$/));
});

test("dev killed in the middle of a call goes on with it after a restart, and logs it whole", async () => {
  const data = folderWith();
  let server = await dev("--data", data, "--port", "0");
  expect((await fetch(`${server.url}?probe=true`)).status).toBe(200);
  expect(offhook(["dev", "--data", data, "--port", "0"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("in use"),
  });
  const steps = ["dtmf:7", "say:13"].map(parseStep);
  const inputs = async () => {
    await server.stop("SIGKILL");
    server = await dev("--data", data, "--port", new URL(server.url).port);
    return steps.shift();
  };
  const { heard, error } = await placeCall(`${server.url}?application=fortune`, { inputs });
  expect(error).toBeUndefined();
  expect(heard.at(-1).text).toContain("You have the gift");
  expect(await server.stop("SIGTERM")).toBe(0);
  const [log] = globSync(join(data, "logs/fortune/ActivityLog/*.txt"));
  expect(readFileSync(log, "utf8")).toMatch(
    /,start,newcall,\r\n.*,judge,exit,right\r\n.*,end,result,normal\r\n/s,
  );
});

test.each([
  [["--at", "tomorrow"], '--at: "tomorrow" is not a time'],
  [["--gateway", "cisko"], '--gateway: there is no gateway adapter "cisko"'],
  [["--stand-in", "juge=right"], 'no element "juge" to stand in for; did you mean "judge"?'],
  [["--stand-in", 'judge={"exti":"right"}'], 'the stand-in for "judge" has "exti"'],
])("call with %j is wrong usage, and places no call", (flag, message) => {
  expect(offhook(["call", "apps/fortune", ...flag])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("a mistyped outcome is wrong usage, not an empty list", () => {
  expect(offhook(["trace", "--app", "bank", "--outcome", "eror"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--outcome is "eror", but must be one of hangup'),
  });
});

test("a file in place of its folder is told apart from a damaged zip", () => {
  expect(offhook(["call", "apps/fortune/app.ts"]).stderr).toContain("name the application's folder");
});

test.each([
  [["explore", "none"], "none cannot take calls"],
  [["cost", "none"], "none cannot take calls"],
  [["elements", "none"], "no such folder"],
  [["call", "none"], "no such folder"],
  [["status"], "no offhook dev is running"],
])("with --json, %j fails with one JSON value", (args, message) => {
  const { status, stdout } = offhook([...args, "--json"], folderWith());
  expect(status).toBe(1);
  expect(JSON.parse(stdout).error).toContain(message);
});

test("forget refuses to seem to spare other applications", () => {
  expect(offhook(["forget", "--app", "bank", "--ani", "2025550142"], folderWith())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("every application"),
  });
});

test("--apps that names a file, or one application, is put right", () => {
  expect(offhook(["dev", "--apps", "README.md"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("there is no folder README.md"),
  });
  expect(offhook(["build", "--apps", "apps/fortune", "--out", folderWith()]).stderr).toContain(
    "It is one itself: try --apps apps\n",
  );
});
