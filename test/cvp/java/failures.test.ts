import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../../../lib/tools/stack/servers.ts";
import { keepOffline } from "../../../lib/tools/staging/offline.ts";
import { actionClass, asks, runs, serveScenes, tells } from "./scenes.ts";

const SORRY = "Sorry. There has been an error.";

const classes = [
  actionClass("Fine", 'data.setSessionData("out", "fine");'),
  actionClass(
    "Throws",
    'data.addToLog("before", "it"); throw new java.io.FileNotFoundException("no rates");',
  ),
  actionClass("Exits", "System.exit(3);"),
  actionClass("Spins", "while (name != null) {}"),
  actionClass(
    "Hoards",
    "while (true) HOARD.add(new long[1 << 27]);",
    "static List<long[]> HOARD = new ArrayList<>();",
  ),
  actionClass("Recurses", "doAction(name, data);"),
  actionClass(
    "Dies",
    'new ProcessBuilder("kill", "-9", "" + ProcessHandle.current().pid()).start(); Thread.sleep(5000);',
  ),
  actionClass(
    "Prints",
    `String pin = data.getElementData("prints0", "value");
    System.out.print("the PIN is " + pin.substring(0, 2)); System.out.println(pin.substring(2));
    new Exception("bad " + pin).printStackTrace(); System.out.print("{\\"_aws\\":1}");`,
  ),
  actionClass(
    "Connects",
    `int port = Integer.parseInt((String) data.getSessionData("port"));
    java.net.InetSocketAddress server = new java.net.InetSocketAddress("127.0.0.1", port);
    int made = 0;
    try (java.net.Socket socket = new java.net.Socket()) { socket.connect(server); made++; } catch (Exception refused) {}
    try (AutoCloseable channel = java.nio.channels.SocketChannel.open(server)) { made++; } catch (Exception refused) {}
    data.setSessionData("out", made);`,
  ),
];

const handling = (...names) => {
  const on = names.map((name) => `${JSON.stringify(name)}: o.onError(${JSON.stringify(name)})`);
  return [
    runs("Throws", {}, `{ handlers: { ${on} } }`).with(1, ["done", ...names]),
    tells("lastException.type"),
  ];
};
const FATAL = ["Exits", "Spins", "Hoards", "Recurses", "Dies"];
const { stack, call } = await serveScenes({
  shop: {
    classes,
    scenes: {
      fine: [runs("Fine"), tells("out")],
      unhandled: [runs("Throws")],
      own: handling("java.sql.SQLException", "java.io.FileNotFoundException"),
      parent: handling("java.lang.RuntimeException", "IOException"),
      prints: [asks({ secure_logging: true }), runs("Prints")],
      connects: [runs("Connects"), tells("out")],
      ...Object.fromEntries(FATAL.map((name) => [name, [runs(name)]])),
    },
  },
});

test("an exception reaches the error log with its stack, after what the component had done", async () => {
  const { said, log, errors } = await call("unhandled");
  expect(said).toEqual([SORRY]);
  expect(log).toContain("unhandled0,custom,before,it");
  expect(errors).toMatchObject([{ type: "javaApiError", message: "no rates" }]);
  expect(errors[0].stack).toMatch(
    /^java.io.FileNotFoundException: no rates\n\tat shop.Throws.doAction\(Throws.java:4\)/,
  );
});

test.each([
  ["own", "java.io.FileNotFoundException"],
  ["parent", "IOException"],
])("a handler takes an exception by the name of its %s class", async (scene, exit) => {
  const { said, log } = await call(scene);
  expect(log).toContain(`${scene}0,exit,${exit}`);
  expect(said).toEqual(["java.io.FileNotFoundException"]);
});

test.each([
  ["Exits", /System\.exit/],
  ["Spins", /did not finish within/],
  ["Hoards", /OutOfMemoryError/],
  ["Recurses", /StackOverflowError/],
  ["Dies", /the JVM ended with SIGKILL/],
])("a component that %s takes the error path, and the next call works", async (scene, cause) => {
  const { said, errors } = await call(scene);
  expect(said).toEqual([SORRY]);
  expect(errors[0].message).toMatch(cause);
  expect((await call("fine")).said).toEqual(["fine"]);
});

test("what a component prints reaches the log with the call's secrets masked, each line marked as Java's", async () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  await call("prints", ["dtmf:7391"]);
  const lines = printed.mock.calls.flat();
  expect(lines).toContain("[java shop] the PIN is *****");
  expect(lines).toContain("[java shop] java.lang.Exception: bad *****");
  expect(lines).toContain('[java shop] {"_aws":1}');
  expect(lines.join()).not.toContain("7391");
});

test("offline, Java's connections are refused and reported, by sockets and by channels", async () => {
  const backend = createServer((socket) => socket.destroy());
  const parameters = { port: new URL(await listen(backend, 0)).port };
  onTestFinished(() => void backend.close());
  expect((await call("connects", [], { parameters })).said).toEqual(["2"]);

  await stack.java.recycle();
  const refused = vi.fn();
  const network = keepOffline(stack, refused);
  onTestFinished(network.release);
  expect((await call("connects", [], { parameters })).said).toEqual(["0"]);
  expect(refused).toHaveBeenCalledOnce();
});
