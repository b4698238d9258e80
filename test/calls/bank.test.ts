import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import bank from "../../apps/bank/app.ts";
import { backend } from "../support/backend.ts";
import { root } from "../support/cli.ts";
import { serve } from "../support/server.ts";

const SIGN_IN = ["dtmf:123456", "dtmf:4321"];

test("a customer is greeted by name, signs in once and hears the balance", async () => {
  const server = await serve({ bank });
  const call = await server.call(["dtmf:1", ...SIGN_IN, "dtmf:1", "say:balance", "dtmf:2"], {
    ani: "2025550142",
  });
  expect(call.said[0]).toBe("Welcome back, Demo Customer.");
  expect(call.said.filter((words) => /balance is.* 50 cents/.test(words))).toHaveLength(2);
  expect(call.returned).toEqual({ caller_input: "done" });
  expect(server.log.join("\n")).not.toContain("4321");
});

test("three wrong PINs lead to an agent", async () => {
  const wrong = ["dtmf:123456", "dtmf:1111"];
  const call = await (await serve({ bank })).call(["dtmf:1", ...wrong, ...wrong, ...wrong]);
  expect(call.returned).toEqual({ caller_input: "agent", FromExtVXML0: "uid=" });
});

test("a lost card is blocked while the caller holds, and a second loss goes to an agent", async () => {
  const server = await serve({ bank });
  const first = await server.call(["dtmf:2", ...SIGN_IN, "dtmf:4111111111111111", "dtmf:2"]);
  expect(first.said).toEqual(expect.arrayContaining(["One moment.", "Your card is blocked."]));
  expect(server.log).toContain(",custom,followUp,send a new card to user 1");
  expect((await server.call(["dtmf:2", ...SIGN_IN])).returned).toEqual({
    caller_input: "agent",
    FromExtVXML0: "uid=1",
  });
});

test("without the rates service the call goes on, and the star key reaches an agent", async () => {
  const server = await serve({ bank }, undefined, { RATES_URL: (await backend(() => [503, ""])).url });
  const call = await server.call(["dtmf:3", "dtmf:*"]);
  expect(call.said).toContain("Exchange rates are not available just now.");
  expect(call.returned.caller_input).toBe("agent");
});

test.skipIf(spawnSync("python3", ["--version"]).error)(
  "the rates come from Python through the XML API",
  async () => {
    const python = spawn("python3", [join(root, "apps/bank/rates/server.py"), "0"], {
      stdio: ["ignore", "pipe", "ignore"],
    });
    onTestFinished(() => void python.kill());
    const server = await serve({ bank }, undefined, {
      RATES_URL: String(await once(python.stdout, "data")).trim(),
    });
    expect((await server.call(["dtmf:3"], { ani: "5550100" })).said).toContain(
      "One euro costs 1 dollar and 8 cents.",
    );
    expect(server.log).toContain("getRate,custom,quotedTo,5550100");
  },
);
