import { expect, test } from "vitest";
import { application, flow, hangUp, play, say } from "../../../lib/index.ts";
import { always, ask, compile } from "../../support/server.ts";

test("the build finds wiring mistakes without the compiler, each with its element", () => {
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
