// Every exit of every voice element, under every adapter. One call goes round the element once for each exit.
import { parse } from "acorn";
import { describe, expect, test } from "vitest";
import * as voice from "../../../lib/builtins/elements/voice/index.ts";
import { parseXml } from "../../../lib/phone/xml.ts";
import { basics, elements, scriptOf } from "./exit-scripts.ts";
import { ADAPTERS, scriptsOf, sharedLine } from "./line.ts";

const line = sharedLine();

async function takeEveryExit(name, element, gateway, answer) {
  const [settings, rounds, data] = scriptOf(name, answer);
  expect(new Set(rounds.map(([exit]) => exit))).toEqual(new Set(element.component.exits));
  const node = element({ ...basics(element), ...settings });
  const steps = rounds.flatMap(([, round]) => round);
  const result = await line.call(node, steps, { gateway, data, again: name !== "audio" });
  expect(result).toMatchObject({
    exits: rounds.map(([exit, , value = ""]) => `${exit}=${value}`),
    errors: [],
  });
  expect(result.log).toContain(`,end,how,${name === "audio" ? "disconnect" : "hangup"}`);
  if (gateway !== "cisco-ios") return;
  // Its script engine is the oldest.
  for (const script of new Set(result.pages.flatMap((page) => scriptsOf(parseXml(page, ""))))) {
    expect(() => parse(script, { ecmaVersion: 3 }), script).not.toThrow();
  }
}

describe.each(ADAPTERS)("under $gateway", ({ gateway }) => {
  // Nuance is there for speech, so its caller speaks.
  const answer = (keys, words) => (gateway === "nuance" ? `say:${words}` : `dtmf:${keys}`);

  test.each(elements)("%s takes each of its exits", (name, element) =>
    takeEveryExit(name, element, gateway, answer),
  );

  test("a blind transfer ends the call", async () => {
    const result = await line.call(voice.transfer({ transfer_destination: "5550142" }), [], { gateway });
    expect(result).toMatchObject({ ended: "transfer", dialled: ["tel:5550142"], exits: [] });
    expect(result.log).toContain(",end,how,call_transfer");
  });
});

test.each(elements)("%s describes itself and all that it has", (_, { component }) => {
  const { label, folder, description, settings, exits, exitDescriptions } = component;
  expect([label, folder, description]).not.toContain(undefined);
  expect(Object.keys(settings).filter((name) => !settings[name].description)).toEqual([]);
  expect(Object.keys(exitDescriptions).sort()).toEqual([...exits].sort());
});
