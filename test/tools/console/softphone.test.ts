import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { APPS, type Dev, developing, MARKUP, source } from "./dev.ts";
import { runSavedTests } from "./saved-tests.ts";

const VAULT = source(`export default o.flow({
  ask: ask("Your code?"),
  hide: o.action(({ call }) => call.setData("code", call.elementData("ask"), { masked: true })),
  end: o.cvpSubdialogReturn({ caller_input: o.term.element("ask") }),
}).wire("ask", { ask: { done: "hide", ...or("end") }, hide: { done: "end" } });`);

const FAULTY = source(`export default o.application(
  o.flow({ fail: o.action(() => { throw new Error("early"); }), end: o.cvpSubdialogReturn({ caller_input: "oops" }) })
    .wire("fail", { fail: { done: "end" } }, { errorElement: "end" }),
  { onCallEnd: o.callEnd(() => { throw new Error("late"); }) },
);`);

let dev: Dev;
beforeAll(async () => {
  dev = await developing({ ...APPS, "vault/app.ts": VAULT, "faulty/app.ts": FAULTY });
});
afterAll(() => dev.stop());

/** Gives what the page would show each time the call waits, and when it has ended. */
async function phone(application, steps, parameters = {}) {
  let view = await dev.api("phone", { application, ani: "2025550142", parameters });
  const views = [];
  for (const step of [undefined, ...steps]) {
    if (step) await dev.api(`phone/step?id=${view.id}`, { step });
    do
      view = await dev.api(
        `phone?id=${view.id}&after=${step || view.status === "working" ? view.revision : -1}`,
      );
    while (view.status === "working");
    views.push(view);
  }
  return views;
}

const save = async (views) => dev.api(`phone/test?id=${views[0].id}`, {});
const PAYING = ["dtmf:1", "dtmf:9*7", "dtmf:8642", "dtmf:1", "dtmf:5"];

test("the view follows a call into a subflow, by an element whose name the main flow has too", async () => {
  const views = await phone("shop", PAYING, { name: "Ada" });
  expect(views.map(({ at, secure, status }) => [at.element, secure, status])).toEqual([
    ["/ask", false, "input"],
    ...Array(3).fill(["pay/ask", true, "input"]),
    ["/ask", false, "input"],
    ["/bye", false, "ended"],
  ]);
  const { lines, ...rest } = views[4];
  expect(rest.data).toContainEqual({
    title: "Session data",
    rows: expect.arrayContaining([{ name: "name", value: "Ada" }]),
  });
  expect(lines.filter(({ who }) => who === "caller").map(({ text }) => text)).toEqual([
    "1",
    "*****",
    "*****",
    "*****",
  ]);
  expect(JSON.stringify([rest.data, rest.timelines[0].stops.map(({ entries }) => entries)])).not.toMatch(
    /8642|9\*7/,
  );
  expect(views[5].timelines[0].stops.map(({ element }) => element).join(" ")).toBe(
    " /greet /ask /route /pay pay/pay pay/ask pay/readBack pay/back /ask /route /bye",
  );
});

test("a hotlink out of a subflow lands in the main flow", async () => {
  const views = await phone("shop", ["dtmf:1", "dtmf:*", "hangup"]);
  expect(views.map(({ at }) => at.element)).toEqual(["/ask", "pay/ask", "/ask", "/ask"]);
});

test("it follows a call to another application, and finds a call of one page", async () => {
  const [, moved] = await phone("shop", ["dtmf:4"]);
  expect(moved.timelines.map(({ how }) => how)).toEqual(["application_transfer:annex", "disconnect"]);
  expect(moved.at).toEqual({ application: "annex", element: "/hello" });
  expect(await phone("annex", [])).toMatchObject([{ status: "ended", timelines: [{ how: "disconnect" }] }]);
});

test("errors that the caller never hears are told, and the end action's is not laid on an element", async () => {
  const [{ lines, timelines }] = await phone("faulty", []);
  expect(lines).toEqual([
    { who: "error", text: "Error in fail: early" },
    { who: "error", text: "Error: late" },
    { who: "note", text: "Returned\ncaller_input: oops" },
  ]);
  expect(timelines[0].stops.at(-1)).toMatchObject({ closing: true, entries: [{ value: "late" }] });
  const { elements } = await dev.api("traffic?app=faulty");
  expect(elements).toMatchObject({ "/fail": { errors: 1 }, "/end": { errors: 0 } });
});

test("bad requests are refused by name, and leave the call as it was", async () => {
  const [{ id }] = await phone("shop", []);
  await expect(dev.api(`phone/step?id=${id}`, { step: "shout" })).rejects.toThrow('"shout" is not a step');
  await expect(dev.api(`phone/test?id=${id}`, {})).rejects.toThrow("only a call that has ended");
  await expect(dev.api("phone?id=nope")).rejects.toThrow("no longer has this call");
  await expect(dev.api("phone", { application: "../shop" })).rejects.toThrow('"../shop" is not served');
  await expect(dev.api("phone", { application: "shop", ani: 7 })).rejects.toThrow("are text");
  expect(await dev.api(`phone?id=${id}`)).toMatchObject({ status: "input" });
  await dev.api(`phone/step?id=${id}`, { step: "hangup" });
});

test("saved calls are tests that pass, overwrite nothing and hold no secret", async () => {
  dev.write("shop/call-1.test.ts", 'import { test } from "vitest"; test.todo("mine");');
  const desk = await phone("shop", ["silence", "dtmf:3", "transfer:busy", "record:3s"], {
    name: `"\`\${1}\\ ${MARKUP}`,
  });
  expect(desk.map(({ status }) => status)).toEqual(["input", "input", "transfer", "record", "ended"]);
  expect(desk[2].lines.at(-1)).toEqual({
    who: "note",
    text: expect.stringMatching(/^Transfer to .*5550199/),
  });
  const saved = [
    await save(await phone("shop", PAYING)),
    await save(desk),
    await save(await phone("shop", ["say:two"])),
    await save(await phone("shop", ["dtmf:4"])),
    await save(await phone("shop", ["say:what's that", "hangup"])),
    await save(await phone("vault", ["dtmf:7531"])),
  ];
  const texts = saved.map(({ file }) => readFileSync(file, "utf8"));
  expect(saved[0]).toEqual({
    file: join(dev.appsDir, "shop/call-2.test.ts"),
    secretsFile: join(dev.dataDir, "test-secrets.env"),
  });
  expect(readFileSync(join(dev.appsDir, "shop/call-1.test.ts"), "utf8")).toContain("mine");
  expect(texts[0]).toContain('hears("Enter your PIN.")');
  expect(texts[0]).toContain("may hold secure input, so it is not checked");
  expect(texts[1]).toMatch(/isTransferredTo\(".*5550199/);
  expect(texts[2]).toContain('ends("error")');
  expect(texts.join("").replace(/at: ".*"/g, "")).not.toMatch(/8\W*6\W*4\W*2|9\*7|7531/);
  expect(statSync(saved[0].secretsFile).mode & 0o077).toBe(0);

  expect(await runSavedTests(dev.project)).toMatch(/Tests +6 passed \| 1 todo/);

  // They can fail, too: on a changed prompt, and on a machine that lacks the secrets.
  dev.write("annex/app.ts", APPS["annex/app.ts"].replace("the annex", "the attic"));
  rmSync(saved[0].secretsFile);
  const printed = await runSavedTests(dev.project, "shop/call-5", "vault");
  expect(printed).toContain('expected to hear "This is the annex."');
  expect(printed).toContain("set VAULT_CALL_1_SECRET_1");
}, 240_000);
