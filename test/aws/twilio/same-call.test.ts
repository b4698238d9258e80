// A call through TwiML hears the same and logs the same as one through VoiceXML.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import bank from "../../../apps/bank/app.ts";
import fortune from "../../../apps/fortune/app.ts";
import pharmacy from "../../../apps/pharmacy/app.ts";
import { folderCatalog } from "../../../lib/aws/index.ts";
import { application, transfer } from "../../../lib/index.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { basics, elements, scriptOf } from "../../builtins/elements/exit-scripts.ts";
import { around } from "../../builtins/elements/line.ts";
import { root } from "../../support/cli.ts";
import { sharedStack } from "./stack.ts";

const TUESDAY_NOON = Date.parse("2027-03-09T12:00:00-06:00");
const server = sharedStack({ inMemory: true, now: () => TUESDAY_NOON });

/** Twilio is given its CallSid as `callid`, and a recording's file is named and placed by its call. */
const comparable = ({ said, log }) => ({
  said: said.join(" "),
  log: log.filter((line) => !/^,start,parameter,callid=|,data,filepath,/.test(line)),
});

async function expectSame(app, steps, caller = {}) {
  const [direct, viaTwilio] = [
    await server.byVoiceXml(app, steps, caller),
    await server.byTwilio(app, steps, caller),
  ];
  expect(viaTwilio.error).toBeUndefined();
  expect(comparable(viaTwilio)).toEqual(comparable(direct));
  expect(viaTwilio.dialled).toEqual(direct.dialled);
  expect(viaTwilio.reports).toEqual([]);
  return viaTwilio;
}

const LISTENS_AS_ANOTHER = /^(?:menu[3-9]|menu10|audio|transfer|record|(?!digits).*WithConfirm)$/;

describe.each([
  ["keys", (keys) => `dtmf:${keys}`, elements],
  ["speech", (_, words) => `say:${words}`, elements.filter(([name]) => !LISTENS_AS_ANOTHER.test(name))],
])("by %s", (mode, answer, tried) => {
  test.each(tried)("%s takes each of its exits alike", async (name, element) => {
    const [settings, rounds, data] = scriptOf(name, answer);
    const options = { data, again: name !== "audio", twilio: { speech: mode === "speech" } };
    // Twilio does not tell a busy network from a busy number.
    // It also stops collecting at the longest entry, so that ** would be taken for the form's own key.
    const unfit = name.startsWith("form") ? "dtmf:9" : "dtmf:**";
    const steps = rounds
      .flatMap(([, round]) => round)
      .map((step) => step.replace("network_busy", "busy").replace("dtmf:**", unfit));
    const { said } = await expectSame(around(element({ ...basics(element), ...settings }), options), steps);
    expect(said.filter((text) => /^\w+=/.test(text))).toHaveLength(rounds.length);
  });
});

test("a blind transfer is dialled and logged alike", async () => {
  const call = await expectSame(around(transfer({ transfer_destination: "5550142" })), []);
  expect(call).toMatchObject({ ended: "transfer", dialled: ["tel:5550142"] });
});

const withSpeech = (app, more = {}) =>
  application(app.flow, { ...app.options, twilio: { speech: true }, ...more });
const SIGN_IN = ["dtmf:123456", "dtmf:4321"];

test.each([
  ["fortune", fortune, ["silence", "dtmf:7", "dtmf:4", "say:thirteen"], "You have the gift"],
  ["pharmacy", pharmacy, ["dtmf:2", "dtmf:12", "dtmf:0", "transfer:busy"], "Nadie puede contestar"],
  ["pharmacy", pharmacy, ["dtmf:1", "say:operator", "hangup"], "One moment"],
  ["bank", bank, ["dtmf:1", ...SIGN_IN, "dtmf:1", "say:balance", "dtmf:2"], "50 cents"],
  ["bank", bank, ["dtmf:3", "dtmf:*"], "Exchange rates are not available"],
])("the example %s says the same on Twilio as in VoiceXML, given $2", async (_, app, steps, heard) => {
  const name = server.deploy(withSpeech(app));
  // The bank's users remember a first call.
  await server.byVoiceXml(name, steps, { ani: "2025550142" });
  const { said } = await expectSame(name, steps, { ani: "2025550142" });
  expect(said.join(" ")).toContain(heard);
});

test("the example in Java goes alike", async () => {
  const out = scratchFolder();
  const { name } = await buildApplication(join(root, "apps/loyalty"), out);
  server.deploy(await folderCatalog(out).load(name), name);
  const { said } = await expectSame(name, ["dtmf:1234", "dtmf:1"], { ani: "2025550142" });
  expect(said.length).toBeGreaterThan(1);
}, 120_000);
