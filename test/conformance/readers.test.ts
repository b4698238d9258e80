// Cisco's public samples are not part of the repository: they are read in place, beside it.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cvpForm, readCvpApplication } from "../../lib/cvp/index.ts";
import { withoutOrigins } from "../cvp/fixtures.ts";
import { offhook } from "../support/cli.ts";

const SAMPLES = join(import.meta.dirname, "../../../shared/cvp");
const namesOf = (form) => readdirSync(join(SAMPLES, form));
const twins = namesOf("deployed").filter((name) => namesOf("studio").includes(name));

/** Properties that a Studio project sets and its deployed twin does not. */
const ONLY_IN_STUDIO = {
  cx_diff: [
    ["DialogflowCX", "Recognize.modelVariant"],
    ["Reentry_DialogflowCX", "Recognize.modelVariant"],
  ],
};

const valuesIn = (part) => (typeof part === "object" ? Object.values(part).flatMap(valuesIn) : [part]);

/** Without origins, and with elements by name, since deployment reorders them. */
function comparable(form, name) {
  const { flow } = readCvpApplication(join(SAMPLES, form, name));
  const plain = withoutOrigins(flow);
  plain.main.elements = Object.fromEntries(plain.main.elements.map((node) => [node.name, node]));
  return plain;
}

test.each(["studio", "deployed"].flatMap((form) => namesOf(form).map((name) => [form, name])))(
  "reads all of %s/%s",
  (form, name) => {
    const folder = join(SAMPLES, form, name);
    const { flow, problems } = readCvpApplication(folder);
    const faults = problems.filter(({ kind }) => kind !== "unused-file");
    expect([cvpForm(folder), flow.name, faults]).toEqual([form, name, []]);
    expect(flow.main.elements.map((node) => node.name)).toContain(flow.main.start);
    expect(JSON.parse(JSON.stringify(flow))).toStrictEqual(flow);
    // Values only: RecordAgentGreeting has a tag as a property's name, and names take no substitution.
    expect(valuesIn(flow).filter((value) => /\{(Data|CallData|LocalVar)\.|remote:\/\//.test(value))).toEqual(
      [],
    );
  },
);

test.each(twins)("both forms of %s give one graph", (name) => {
  const studio = comparable("studio", name);
  for (const [element, property] of ONLY_IN_STUDIO[name] ?? []) {
    const { properties } = studio.main.elements[element].config;
    expect(Object.keys(properties)).toContain(property);
    delete properties[property];
  }
  expect(comparable("deployed", name)).toEqual(studio);
});

/** Callback, Dialogflow, virtual agent and FTP. */
const LACKED =
  /Cisco's [\w ]+ com\.(?:cisco\.cvp\.vxml\.custelem\.(?:callback\.\w+|FTP)|audium\.server\.voiceElement\.(?:dialogFlow|nlu)\.\w+);/;

/** Every warning but those of deleted elements' files, by application. Each was compared with the sample's files. */
const WARNINGS = {
  BankingAppCustomCode: ["speech Input"],
  CallbackEntry: ["speech Ask For Callback Number"],
  CallbackQueue: ["unset-data Decision_01"],
  // The invoked subdialog's `returns` lists `result`, and the audio reads `caller_input`.
  DFCX_ErrorHandling: ["unset-data Audio_01"],
  cx_diff: ["unset-data Audio_01"],
  RecordAgentGreeting: [
    "setting max no input",
    "setting max disconfirmed",
    "setting max no match",
    "speech Record Greeting With Confirm",
  ],
  queue: ["stale-row DB_checkQueue2"],
  subdiagApp: ["speech CollectPIN"],
};

test.each(["studio", "deployed"])(
  "check finds in the %s samples only Java, Cisco's parts and real faults",
  (form) => {
    const { apps } = JSON.parse(offhook(["check", join(SAMPLES, form), "--json"]).stdout);
    expect(apps.map(({ name }) => name)).toEqual(namesOf(form).sort());
    for (const { name, problems } of apps) {
      const errors = problems.filter(
        ({ severity, kind, message }) =>
          severity === "error" &&
          !(kind === "needs-port" && !message.includes("com.audium.")) &&
          !(kind === "unsupported" && LACKED.test(message)),
      );
      const warnings = problems
        // The samples come without their audio.
        .filter(({ severity, kind }) => severity === "warning" && !["unused-file", "no-audio"].includes(kind))
        .map(({ kind, element }) => `${kind} ${element}`);
      expect.soft({ name, errors, warnings }).toEqual({ name, errors: [], warnings: WARNINGS[name] ?? [] });
    }
  },
);
