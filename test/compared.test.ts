// The comparison with CVP may say "Works" only of what a test shows. Each feature of such a row has its test here.
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "./support/cli.ts";

const EVERY_EXIT = "%s takes each of its exits";
const CVP_FORMATS = "the built-in loggers write CVP's formats, each instance in its own folder";
const GLOBAL_CONFIG = "the error class and the loggers of global_config.xml run, found by their class names";
const HOTLINKS = "%s follows its hotlink or hotevent";
const SUSPENSION =
  "a suspended application turns new callers away, and resuming the server keeps its own state";

/** By feature, as the page words it: the title of a test that runs it. */
const SHOWN_BY = {
  "Call Studio projects": "a call through a Web Service node reaches the service",
  "deployed applications": "a deployed application runs its subflows and logs its flag",
  Audio: EVERY_EXIT,
  menus: EVERY_EXIT,
  "Serving audio files": "%s is served without the key",
  Form: EVERY_EXIT,
  "the typed captures": EVERY_EXIT,
  "With Confirm": "a confirmation reads the value back; a no restarts the tries but not the count of noes",
  Transfer: "a bridged transfer plays its groups around the call, with its times in seconds",
  subdialogs: "a subdialog's parameters come in and its values go back",
  Counter: "%j counts %j",
  Math: "%s is stored as %s",
  "Application Modifier": "changes what is set, keeps what is blank, and removes session data",
  Rest_Client: "Studio's Rest_Client runs with its own keys, and its timeouts are milliseconds",
  "Say It Smart": "a value is played from files or spoken",
  "Java components":
    "an action reads the call, and writes data and the log between the start and end classes",
  "Class names from substitution": "data names the class of every kind of component, before and after import",
  "The server's time zone": "a CVP application's opening hours follow its own zone, or else the stack's %s",
  "The XML API": "an action is told all about the call, and every instruction in its reply is honoured",
  Substitution: "call, time and activity terms substitute, in the application's zone",
  "XML decisions": "every operator decides as CVP's does",
  flags: "code reads the call's telephony, history and flags, on any turn",
  hotlinks: HOTLINKS,
  hotevents: HOTLINKS,
  handlers: "an error goes to a handler if one fits, and else to the error element and the notification",
  subflows: "a subflow takes arguments, waits for the caller and gives results",
  transfers: "an application transfer starts a new visit with the chosen data",
  "VoiceXML Insert":
    "a VoiceXML Insert reads the call's data from its root, and returns its exit, data and log",
  Activity: "one logger used twice follows each instance's configuration, in CVP's file or as an object",
  error: CVP_FORMATS,
  admin: CVP_FORMATS,
  "call and debug logs": CVP_FORMATS,
  "Global loggers": GLOBAL_CONFIG,
  "the error class": GLOBAL_CONFIG,
  "logger scratch data":
    "scratch data is kept in the store for each instance and call, and is gone at the end",
  Update: "the old version ends once, after the new one has started and its own last call is over",
  suspend: SUSPENSION,
  resume: SUSPENSION,
  release: "a released application ends after its last call, and comes back with the next deployment",
  status: "the operator's commands reach a running dev through the Lambda client, and outlast a restart",
};

const read = (path) => readFileSync(join(root, path), "utf8");

test('every feature that "Works" names its test, and no other does', () => {
  const [page] = globSync("docs/**/compared.md", { cwd: root });
  const rows = read(page)
    .split("\n")
    .map((line) => line.split("|").map((cell) => cell.trim()));
  const working = rows
    .filter(([, , verdict]) => verdict?.startsWith("Works"))
    .flatMap(([, features]) => features.split(", "));
  expect(working.sort()).toEqual(Object.keys(SHOWN_BY).sort());
});

test("each of those tests exists, in a file that switches none off", () => {
  const sources = globSync("test/**/*.test.ts", { cwd: root })
    .filter((path) => join(root, path) !== import.meta.filename)
    .map(read)
    .filter((source) => !/\b(?:test|describe)\.(?:skip|todo|fails)\b/.test(source));
  const lost = Object.entries(SHOWN_BY).filter(
    ([, title]) => !sources.some((source) => source.includes(`"${title}",`)),
  );
  expect(lost).toEqual([]);
});
