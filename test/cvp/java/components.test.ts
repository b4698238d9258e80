import { describe, expect, test } from "vitest";
import { actionClass, asks, runs, serveScenes, tells } from "./scenes.ts";

const classes = [
  actionClass(
    "Facts",
    `data.setElementData("points", "12", ActionElementData.PD_INT, true);
    data.setElementData("quiet", "x", ActionElementData.PD_STRING, false);
    data.addToLog("note", "a b");
    data.logWarning("careful");
    data.setSessionData("out", String.join(" ", data.getAni(), data.getAreaCode(), data.getApplicationName(), name,
      data.getElementHistory().lastElement(), data.getExitStateHistory().lastElement(),
      data.getElementData("facts0", "value"), (String) data.getSessionData("tier")));`,
  ),
  actionClass(
    "Settings",
    `ActionElementConfig config = data.getActionElementConfig();
    data.setSessionData("who", "Ada");
    data.setSessionData("out", config.getSettingValue("greeting", data) + " " + config.getIntSettingValue("times", data)
      + " " + config.getSettingValue("absent", data) + " " + config.getSettingValue("added", data));`,
  ),
  `public class Adds implements ActionConfigInterface {
    public ActionElementConfig getConfig(String name, ActionAPI api, ActionElementConfig base) {
      base.setSettingValue("added", "{CallData.ANI}");
      return base;
    } }`,
  `public class Parity extends DecisionElementBase {
    public String doDecision(String name, DecisionElementData data) throws AudiumException {
      return Integer.parseInt(data.getElementData("decide0", "value")) % 2 == 0 ? "even" : "odd";
    } }`,
  `public class Start implements StartCallInterface {
    public void onStartCall(CallStartAPI api) { api.setSessionData("tier", "gold"); } }`,
  `public class End implements EndCallInterface {
    public void onEndCall(CallEndAPI api) { api.addToLog("bye", api.getHowCallEnded() + " " + api.getCallResult()); } }`,
  `public class Up implements StartApplicationInterface {
    public void onStartApplication(ApplicationStartAPI api) { api.setApplicationData("live", new Thread("kept")); } }`,
  actionClass(
    "Counts",
    `data.setSessionData("out", ((Thread) data.getApplicationAPI().getApplicationData("live")).getName() + " " + ++calls
      + " " + data.getApplicationAPI().getGlobalData("rate"));`,
    "int calls;",
  ),
  actionClass(
    "Reads",
    `data.setSessionData("out", new Scanner(new java.io.File(data.getApplicationDirectory(), "data/misc/motto.txt")).nextLine()
      + " " + TimeZone.getDefault().getID());`,
  ),
  actionClass("Ported", `data.setSessionData("out", "Java");`),
];

const greeting = {
  parts: ["Hi ", { term: "session", name: "who" }, " of ", { term: "call", field: "appname" }],
};
const shop = {
  classes,
  scenes: {
    facts: [asks(), runs("Facts"), tells("out")],
    settings: [
      [
        `o.registeredElement("action", "shop.Settings", ["done"])
          .dynamic(${JSON.stringify({ greeting, times: "3" })}, { configure: o.registered("config", "shop.Adds") })`,
        ["done"],
      ],
      tells("out"),
    ],
    decide: [
      asks(),
      ['o.registeredElement("decision", "shop.Parity", ["even", "odd"])({})', ["even", "odd"]],
    ],
    counts: [runs("Counts"), tells("out")],
    reads: [runs("Reads"), tells("out")],
    ported: [runs("Ported"), tells("out")],
    slow: [asks(), [`o.slow(${runs("Facts")[0]}, o.say("Hold on."))`, ["done"]]],
  },
  options: `{ timeZone: "Asia/Tokyo", onCallStart: o.registered("callStart", "shop.Start"),
    onCallEnd: o.registered("callEnd", "shop.End"), onAppStart: [o.registered("appStart", "shop.Up")] }`,
  files: {
    "data/misc/motto.txt": "Carpe diem\n",
    "components.ts": `import { action } from "offhook";
      export default { "shop.Ported": action(({ call }) => call.session.set("out", "TypeScript")) };`,
  },
};
const rates = {
  classes: [
    `public class Rates implements StartApplicationInterface {
      public void onStartApplication(ApplicationStartAPI api) { api.setGlobalData("rate", 1.5); } }`,
  ],
  scenes: { none: [tells("out")] },
  options: '{ onAppStart: [o.registered("appStart", "shop.Rates")] }',
};
const { stack, call } = await serveScenes({ source: shop, jar: { ...shop, asJar: true }, rates });

describe.each(["source", "jar"])("Java given as %s", (application) => {
  const options = { application };

  test("an action reads the call, and writes data and the log between the start and end classes", async () => {
    const { said, log } = await call("facts", ["dtmf:42"], options);
    expect(said.at(-1)).toBe(`2025550142 202 ${application} facts1 facts1 done 42 gold`);
    expect(log.filter((line) => line.startsWith("facts1,"))).toEqual([
      "facts1,enter,",
      "facts1,data,points,12",
      "facts1,custom,note,a b",
      "facts1,element,warning,careful",
      "facts1,exit,done",
    ]);
    expect(log).toContain(",custom,bye,disconnect normal");
  });

  test("settings are substituted as they are read, with what a dynamic configuration added", async () => {
    expect((await call("settings", [], options)).said).toEqual([
      `Hi Ada of ${application} 3 null 2025550142`,
    ]);
  });

  test("a decision takes its exit", async () => {
    expect((await call("decide", ["dtmf:7"], options)).log).toContain("decide1,exit,odd");
    expect((await call("decide", ["dtmf:8"], options)).log).toContain("decide1,exit,even");
  });

  test("code finds the application's files and its time zone", async () => {
    expect((await call("reads", [], options)).said).toEqual(["Carpe diem Asia/Tokyo"]);
  });

  test("a TypeScript component of the same name wins", async () => {
    expect((await call("ported", [], options)).said).toEqual(["TypeScript"]);
  });
});

test("a slow Java element runs for the worker while the caller holds", async () => {
  const { said, log } = await call("slow", ["dtmf:1"]);
  expect(said).toContain("Hold on.");
  expect(log).toContain("slow1,data,points,12");
});

test("calls share an element's instance and live data, and a new JVM runs every start class again", async () => {
  expect((await call("counts")).said).toEqual(["kept 1 1.5"]);
  expect((await call("counts")).said).toEqual(["kept 2 1.5"]);
  await stack.java.recycle();
  expect((await call("counts")).said).toEqual(["kept 1 1.5"]);
});
