// Twilio in the tools: the check, the template, the test kit and `offhook call`.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "offhook/testing";
import { describe, expect, test } from "vitest";
import { builtIns } from "../../../lib/aws/index.ts";
import { callFolder } from "../../../lib/cli/call-folder.ts";
import { Registry } from "../../../lib/core/flow/components/registry.ts";
import * as offhook from "../../../lib/index.ts";
import { parseStep } from "../../../lib/phone/index.ts";
import { buildApplication } from "../../../lib/tools/build/application.ts";
import { allProblems } from "../../../lib/tools/build/review.ts";
import { scratchFolder } from "../../../lib/tools/build/scratch.ts";
import { accessFault, completeService } from "../../../lib/tools/template/index.ts";
import { twilioProblems } from "../../../lib/tools/twilio/review.ts";
import { root } from "../../support/cli.ts";
import { compile } from "../../support/server.ts";

const {
  application,
  blindTransfer,
  bridgedTransfer,
  file,
  flow,
  goodbye,
  hangUp,
  menu,
  returnToIcm,
  say,
  ssml,
} = offhook;

const around = (node, options) =>
  application(
    flow({ node }).wire("node", { node: Object.fromEntries(node.exits.map((exit) => [exit, hangUp])) }),
    options,
  );

function warnings(node, twilio, options = {}) {
  const { flow: compiled, code } = compile("app", around(node, { twilio, ...options }));
  return twilioProblems(compiled, new Registry(code, builtIns)).map(({ message }) => message);
}

describe("check", () => {
  const bye = goodbye("Bye.");

  test.each([
    ["it needs a spoken answer", menu("?", { a: { say: "a" }, b: { key: "1" } }), {}, { speech: true }],
    ["no ICM to return to", returnToIcm("done"), {}, { onReturn: { hangUp: true } }],
    ["cannot dial 4000", blindTransfer("4000"), {}, { destinations: { 4000: "+13125550100" } }],
    ["spoken as plain text", goodbye(say(ssml("emphasis", {}, "Bye."))), {}, { voice: "Polly.Amy" }],
    ['no option "speach"', bye, { speach: true }, { speech: true }],
    ["twilio.speech must be of the type boolean", bye, { speech: "yes" }, {}],
    [
      "twilio.onReturn cannot be followed",
      bye,
      { onReturn: { dial: "desk" } },
      { onReturn: { dial: "5550100" } },
    ],
    ["only a subdialog returns its errors", bye, { onFailure: { hangUp: true } }, {}],
    ["only * can end", bridgedTransfer("5550100", { cancelKey: "9" }), {}, undefined],
    ["aai has no effect", blindTransfer("5550100", { data: "x" }), {}, undefined],
    ["cannot reach the audio at 10.0.0.5", goodbye(file("http://10.0.0.5/a.wav")), {}, undefined],
    ["does not play .vox", goodbye(file("a.vox")), {}, undefined],
  ])("says %j, until the option is mended or gone", (message, node, faulty, mended) => {
    expect(warnings(node, faulty)).toEqual([expect.stringContaining(message)]);
    expect(warnings(node, mended)).toEqual([]);
  });

  test.each([
    ["no voice for the language tlh-AQ", { language: "tlh-AQ" }],
    ["whatever fetchtimeout says", { properties: { fetchtimeout: "20s" } }],
    ["writes pages for keys only", { gateway: "cisco-ios" }],
  ])("says %j of an application's settings", (message, options) => {
    expect(warnings(bye, { speech: true }, options)).toEqual([expect.stringContaining(message)]);
  });

  test("takes the option from components.ts, and gives only warnings", async () => {
    const folder = join(scratchFolder(), "line");
    mkdirSync(folder);
    writeFileSync(join(folder, "components.ts"), "export const twilio = {};");
    writeFileSync(
      join(folder, "app.ts"),
      'import { flow, returnToIcm } from "offhook"; export default flow({ back: returnToIcm("a") }).wire("back", {});',
    );
    expect(allProblems(await buildApplication(folder, scratchFolder()))).toMatchObject([
      { severity: "warning", kind: "twilio", element: "back", file: join(folder, "app.ts") },
    ]);
  });
});

describe("the template", () => {
  const twilioToken = "ssm:/ivr/prod/twilio";
  const complete = (params, built = []) =>
    completeService({ service: "ivr", stage: "prod", params, built, own: { provider: {} } }).service;

  test("has nothing of Twilio without the param", () => {
    expect(JSON.stringify(complete({}))).not.toMatch(/twilio/i);
  });

  test("with it, has a function that may do all that voice may, and that alone has the token", () => {
    const service = complete({ twilioToken }, ["java.zip"]);
    const { functions, provider, resources } = service;
    const roleOf = (name) =>
      JSON.stringify(resources.Resources[`${name}Role`]).replaceAll(`${name}LogGroup`, "");
    expect(roleOf("Twilio")).toBe(roleOf("Voice"));
    expect(functions.twilio.events).toEqual([
      { httpApi: "POST /twilio" },
      { httpApi: "POST /twilio/status" },
    ]);
    expect(functions.twilio.environment).toEqual({
      ...functions.voice.environment,
      OFFHOOK_TWILIO_TOKEN: twilioToken,
    });
    expect(provider.environment.OFFHOOK_TWILIO_TOKEN).toBeUndefined();
    expect(JSON.stringify(resources.Resources.VoiceErrorsAlarm)).toContain("TwilioLambdaFunction");
    expect([accessFault(service), provider.environment.OFFHOOK_ACCESS]).toEqual([undefined, "guarded"]);
  });

  test("routes audio through it where only some addresses may fetch from voice", () => {
    expect(complete({ twilioToken, allow: "192.0.2.0/24" }).functions.twilio.events).toContainEqual({
      httpApi: "GET /twilio/audio/{proxy+}",
    });
  });

  test("warns of a token that the function's role may not read", () => {
    const warningsFor = (twilioToken, provider = {}) =>
      completeService({
        service: "ivr",
        stage: "prod",
        params: { twilioToken },
        built: [],
        own: { provider },
      }).warnings;
    const statements = [{ Effect: "Allow", Action: "ssm:GetParameter", Resource: "*" }];
    expect(warningsFor("ssm:/ivr/dev/twilio")).toEqual([expect.stringContaining("outside ivr/prod/")]);
    expect(warningsFor("ssm:/ivr/dev/twilio", { iam: { role: { statements } } })).toEqual([]);
    expect([twilioToken, "secretsmanager:ivr/prod/twilio"].flatMap((name) => warningsFor(name))).toEqual([]);
  });

  test("refuses a token that is written out, without quoting it", () => {
    expect(() => complete({ twilioToken: "0123abcd" })).toThrow(
      /^(?!.*0123abcd).*"twilioToken" .* must be the name of a secret/,
    );
  });
});

test("the test kit dials through TwiML, step by step", async () => {
  const line = flow({ ask: menu("Press 1.", { agent: 1 }), back: returnToIcm("agent") }).wire("ask", {
    ask: { agent: "back", noAnswer: hangUp },
  });
  const server = await serve(
    application(line, { twilio: { onReturn: ({ caller_input }) => ({ enqueue: caller_input }) } }),
  );
  const call = await server.dial({ gateway: "twilio", from: "+12025550142" });
  await call.hears("Press 1.");
  await call.presses("1", { requestSentTwice: true });
  await call.isTransferredTo("queue:agent");
  await call.ends("transfer");
  expect(call.path).toEqual(["ask", "back"]);
});

test("call --gateway twilio goes through TwiML, offline too", async () => {
  const inputs = ["dtmf:7", "dtmf:13"].map(parseStep);
  const { heard, ended, log } = await callFolder(
    join(root, "apps/fortune"),
    { inputs },
    { gateway: "twilio", offline: true },
  );
  expect([heard.at(-1).text, ended]).toEqual(["13 it is! You have the gift. Goodbye.", "disconnect"]);
  expect(log.join("\n")).toMatch(/parameter,callid=CA/);
});
