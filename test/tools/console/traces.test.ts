import { afterAll, beforeAll, expect, test } from "vitest";
import { APPS, type Dev, developing, source } from "./dev.ts";

const TELLER = source(`export default o.flow({
  ask: o.digits({ min_digit: 1, max_digit: 1,
    initial_audio_group: o.say\`Which floor, \${o.term.session("name")}?\`,
    noinput_audio_group: [o.say("Hello?"), o.group({ count: 2 }, "Anybody?")] }),
  mark: o.action(({ call }) => call.log("floor", "asked")),
  tell: o.play(o.file("music.wav"), o.file("floor.wav", "Floor"), o.sayItSmart("number", o.term.element("ask"))),
}).wire("ask", { ask: { done: "mark", ...or("tell") }, mark: { done: "tell" }, tell: { done: o.hangUp } });`);

let dev: Dev;
beforeAll(async () => {
  dev = await developing({ ...APPS, "teller/app.ts": TELLER });
});
afterAll(() => dev.stop());

const played = async (id) =>
  (await dev.api(`call?id=${id}`)).flatMap(({ stops }) =>
    stops.flatMap(({ entries }) => entries.filter(({ kind }) => kind === "prompt").map(({ value }) => value)),
  );

test("a trace shows the words played, and stores only those that the flow does not tell", async () => {
  await dev.call("teller", ["silence", "silence", "dtmf:7"], { parameters: { name: "Ada", callid: "A1" } });
  expect(await played("A1")).toEqual(["Which floor, Ada?", "Hello?", "Anybody?", "[music.wav] Floor 7"]);
  const [{ events }] = await dev.admin("trace", { sessionId: "A1" });
  expect(events.flatMap(({ words }) => words ?? [])).not.toContain("Hello?");
});

test("words that were made from a secret are withheld, spelled out or not", async () => {
  await dev.call("shop", ["dtmf:1", "dtmf:8642", "dtmf:1", "dtmf:5"], {
    parameters: { name: "Ada", callid: "B2" },
  });
  expect(await played("B2")).toEqual([
    "Hello Ada.",
    "Which department?",
    "Enter your PIN.",
    "*****",
    "*****",
    "Which department?",
    "Goodbye.",
  ]);
});

test("a gateway's callid finds every application that it ran, in any letter case, until the caller is forgotten", async () => {
  const caller = { ani: "2025550177", parameters: { callid: "9F3C0A7E00010000000000550A0B0C0D" } };
  await dev.call("shop", ["dtmf:4"], caller);
  await dev.call("teller", ["dtmf:1"], caller);
  const found = async () =>
    (await dev.api(`call?id=${caller.parameters.callid.toLowerCase()}`)).map(
      ({ application }) => application,
    );
  expect(await found()).toEqual(["shop", "annex", "teller"]);
  await dev.admin("forgetNumber", { ani: caller.ani });
  expect(await found()).toEqual([]);
  const left = dev.host.table.query(`traces#["callid","${caller.parameters.callid.toLowerCase()}"]`);
  expect(await Array.fromAsync(left)).toEqual([]);
  await dev.call("annex", [], { ani: "2025550178", parameters: { callid: "x".repeat(3000) } });
  expect(await dev.admin("traces", { ani: "2025550178" })).toMatchObject([{ result: "normal" }]);
});

test("an element shows the file and line of its code, and follows an edit that only moves it", async () => {
  const place = async () => {
    const { elements } = await dev.api("app?app=teller");
    return elements.flatMap(({ sections }) =>
      sections.flatMap(({ rows }) => rows.filter(({ name }) => name === "source")),
    );
  };
  const line = TELLER.split("\n").findIndex((text) => text.includes("o.action")) + 1;
  expect(await place()).toEqual([{ name: "source", value: `app.ts:${line}` }]);
  dev.write("teller/app.ts", `\n\n${TELLER}`);
  await expect.poll(place, { timeout: 30_000 }).toEqual([{ name: "source", value: `app.ts:${line + 2}` }]);
});
