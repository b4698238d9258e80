import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, offhook } from "../../support/cli.ts";
import { logged, visit } from "../../tools/replay/logs.ts";
import { under } from "./projects.ts";
import { javaFile } from "./scenes.ts";

const decision = (name, body) => [
  `${name}.java`,
  javaFile(`public class ${name} extends DecisionElementBase {
    public String doDecision(String name, DecisionElementData data) throws Exception { ${body} } }`),
];

const APP = `import * as o from "offhook";
  const java = (name) => o.registeredElement("decision", "shop." + name, ["yes", "no"])({});
  const to = (next) => ({ yes: next, no: next });
  export default o.flow({ Counts: java("Counts"), Known: java("Known"), Hidden: java("Hidden"), Reads: java("Reads"), Boss: java("Boss") })
    .wire("Counts", { Counts: to("Known"), Known: to("Hidden"), Hidden: to("Reads"), Reads: to("Boss"), Boss: to(o.hangUp) });`;

test("replay runs Java, but follows the log for a class that connects and for one that reads what that class would have set", async () => {
  let connections = 0;
  const backend = createServer((socket) => {
    connections++;
    socket.destroy();
  });
  await new Promise((ready) => backend.listen(0, "127.0.0.1", ready));
  onTestFinished(() => void backend.close());
  const { port } = backend.address();
  const sources = [
    decision("Counts", 'data.setSessionData("seen", new ArrayList<>(List.of(data.getAni()))); return "yes";'),
    decision("Known", `new java.net.Socket("127.0.0.1", ${port}); return "no";`),
    // Linking cannot foresee this connection, and the class hides its failure.
    decision(
      "Hidden",
      `try { Class.forName("java.net.Sock".concat("et")).getConstructor(String.class, int.class).newInstance("127.0.0.1", ${port}); }
      catch (Exception ignored) {}
      return "no";`,
    ),
    decision("Reads", 'return data.getSessionData("balance") == null ? "no" : "yes";'),
    decision("Boss", 'return ((List) data.getSessionData("seen")).contains("1") ? "yes" : "no";'),
  ];
  const call = (ani) =>
    logged(
      ["Counts", "Known", "Hidden", "Reads", "Boss"].map((name) => visit(name, "yes")),
      { start: ["newcall,", `ani,${ani}`] },
    );
  const folder = folderWith({
    "Shop/app.ts": APP,
    ...under("Shop/java/application/src", Object.fromEntries(sources)),
    "log.txt": call(1) + call(2),
  });
  const report = JSON.parse(offhook(["replay", "Shop", "log.txt", "--json"], folder).stdout);
  expect(report).toMatchObject({
    matched: 1,
    differences: [{ element: "Boss", expected: "exit yes", actual: "exit no" }],
    fromLog: [
      { element: "Hidden", reason: "backend", visits: 2 },
      { element: "Known", reason: "backend", visits: 2 },
      { element: "Reads", reason: "unlogged", visits: 2 },
    ],
  });
  // A connection of our own is taken after any that waited while the command ran.
  await once(connect(port, "127.0.0.1").resume(), "close");
  expect(connections).toBe(1);
});
