import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { application, flow, hangUp, play, say } from "../../../lib/index.ts";
import { always, ask, compile } from "../../support/server.ts";

const root = resolve(import.meta.dirname, "../../..");

function compiled(imports, expression) {
  const folder = mkdtempSync(join(tmpdir(), "offhook-types-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const source = `import { ${imports} } from ${JSON.stringify(join(root, "lib/index.ts"))}; export default ${expression};`;
  writeFileSync(join(folder, "app.mts"), source);
  const compilerOptions = { typeRoots: [join(root, "node_modules/@types")] };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ extends: join(root, "tsconfig.json"), compilerOptions, include: ["app.mts"] }),
  );
  return spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", folder], { encoding: "utf8" }).stdout;
}

const compilerSays = (wiring, settings = "min_digit: 1, max_digit: 4") =>
  compiled(
    "digits, flow, hangUp, play, say",
    `flow({ ask: digits({ ${settings}, initial_audio_group: say("PIN?") }), thanks: play(say("Thanks")) })
      .wire("ask", { ask: { ${wiring} }, thanks: { done: hangUp } })`,
  );

const SOUND = 'done: "thanks", max_nomatch: hangUp, max_noinput: hangUp';

test("a sound flow compiles", () => {
  expect(compilerSays(SOUND)).toBe("");
});

test.each([
  ["a missing exit", 'done: "thanks", max_nomatch: hangUp', undefined, /Property 'max_noinput' is missing/],
  ["an invented exit", `${SOUND}, busy: hangUp`, undefined, /'busy' does not exist/],
  [
    "an unknown target",
    SOUND.replace("thanks", "thank"),
    undefined,
    /'"thank"' is not assignable.*Did you mean '"thanks"'/,
  ],
  ["a missing setting", SOUND, "min_digit: 1", /Property 'max_digit' is missing/],
])("%s is a compile error that names it", (_, wiring, settings, message) => {
  expect(compilerSays(wiring, settings)).toMatch(message);
});

test("the build finds the same mistakes without the compiler, each with its element", () => {
  const broken = flow({ ask: ask("PIN?", { max_digit: "four" }), bye: play(say("Bye")) }).wire("ask", {
    ask: { done: "nowhere", max_nomatch: hangUp },
    bye: { done: hangUp, busy: hangUp },
  });
  expect(
    compile("broken", broken).problems.map(({ kind, element, message }) => [kind, element, message]),
  ).toEqual([
    ["dangling-exit", "ask", expect.stringContaining('"max_noinput"')],
    ["unknown-target", "ask", expect.stringContaining('"nowhere"')],
    ["unknown-exit", "bye", expect.stringContaining('"busy"')],
    ["setting", "ask", 'setting max_digit is "four", but must be a whole number, at least 1'],
  ]);
});

test("settings that contradict each other, and an unknown gateway, are refused", () => {
  const app = application(flow({ ask: ask("PIN?", { min_digit: 5 }) }).wire("ask", { ask: always(hangUp) }), {
    gateway: "rotary",
  });
  expect(compile("app", app).problems.map(({ message }) => message)).toEqual([
    "min_digit (5) is above max_digit (4)",
    expect.stringContaining('no gateway adapter "rotary"'),
  ]);
});

test("each kind of component gets, by type, only what it may do", () => {
  const forbidden = {
    setData: "callStart(({ call }) => call.setData('a', 1))",
    setGateway: "inBackground(({ call }) => call.setGateway('x'))",
    setUid: "callEnd(({ call }) => call.setUid(1))",
    changeRoot: "action(({ call }) => call.changeRoot((root: never) => root))",
    set: "logger({ initialize: () => ({ log: (_, call) => call.session.set('a', 1) }) })",
    increment: "logger({ initialize: () => ({ log: (_, call) => call.globalData.increment('a') }) })",
    call: "appStart(({ call }) => call)",
  };
  const said = compiled(
    "action, appStart, callEnd, callStart, inBackground, logger",
    `[${Object.values(forbidden)}]`,
  );
  expect([...said.matchAll(/Property '(\w+)' does not exist/g)].map(([, name]) => name)).toEqual(
    Object.keys(forbidden),
  );
});
