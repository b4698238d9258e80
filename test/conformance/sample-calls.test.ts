// Whole calls to Cisco's sample applications, unchanged but for a components.ts in place of their Java.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { callFolder } from "../../lib/cli/call-folder.ts";
import { parseStep } from "../../lib/phone/index.ts";
import { postgres } from "../builtins/integrations/servers.ts";

const samples = resolve(import.meta.dirname, "../../../shared/cvp/studio");
const database = await postgres();

function withCounterparts(name) {
  const parent = mkdtempSync(join(tmpdir(), "offhook-sample-"));
  onTestFinished(() => rmSync(parent, { recursive: true }));
  cpSync(join(samples, name), join(parent, name), { recursive: true });
  cpSync(join(import.meta.dirname, "counterparts", `${name}.ts`), join(parent, name, "components.ts"));
  return join(parent, name);
}

async function call(folder, steps, options = {}) {
  const result = await callFolder(folder, { inputs: steps.map(parseStep), ...options });
  const log = result.log.join("\n");
  expect(result.error).toBeUndefined();
  expect(log).toContain(",end,result,normal");
  return { ...result, log, said: result.heard.map(({ text, src }) => text ?? src).join(" ") };
}

test.each([
  [["dtmf:11", "dtmf:9", "dtmf:7", "dtmf:4", "dtmf:2"], "9:4:2"],
  [["dtmf:10", "silence", "silence", "silence", "dtmf:5"], "10:-1:5"],
])("DefaultKPISurvey given %j returns %s", async (steps, answers) => {
  const parameters = { surveyList: "3:1:2" };
  const { ended, returned } = await call(join(samples, "DefaultKPISurvey"), steps, { parameters });
  expect({ ended, returned }).toEqual({
    ended: "return",
    returned: { caller_input: "true", FromExtVXML0: answers },
  });
});

test("AudiumBank reads a balance and moves money", async () => {
  const { said, ended } = await call(withCounterparts("AudiumBank"), [
    ...["dtmf:123456", "dtmf:9999", "say:123456", "dtmf:1234"],
    ...["say:checking", "say:transfer", "say:savings"],
    ...["dtmf:5000", "say:yes", "say:forty dollars", "say:yes", "say:yes", "say:yes"],
  ]);
  expect(said).toMatch(/does not match.*You have 2 hundred 50 dollars in your checking.*you only have/);
  expect(said).toMatch(/now have 9 hundred 60 dollars and 50 cents.* 2 hundred 90 dollars.*Goodbye\.$/);
  expect(ended).toBe("disconnect");
});

test("CellPhoneCompany opens an account, logs in, and changes the PIN", async () => {
  const { said, log, ended } = await call(withCounterparts("CellPhoneCompany"), [
    ...["silence", "say:yes", "say:no", "dtmf:2"],
    ...["dtmf:2025550142", "dtmf:2222", "dtmf:2025550142", "dtmf:1111"],
    ...["say:balance", "say:pin", "dtmf:4321", "say:correct", "dtmf:3"],
  ]);
  expect(said).toMatch(/has been created.*12 dollars and 5 cents.*4 3 2 1.*successfully changed.*Goodbye\.$/);
  expect(log.match(/ValidateLogin,exit,\w+/g)).toEqual([
    "ValidateLogin,exit,LoginFail",
    "ValidateLogin,exit,LoginOK",
  ]);
  expect(ended).toBe("disconnect");
});

test("HollywoodHotelPart2 offers the two guests that it may have heard", async () => {
  const guests = `<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" xml:lang="en-US" root="r">
    <rule id="r"><one-of><item>ann lee</item><item>dan lee</item></one-of></rule></grammar>`;
  const { said, ended } = await call(
    withCounterparts("HollywoodHotelPart2"),
    ["say:ann lee@0.5", "say:ann lee@0.8|dan lee@0.7", "say:dan lee"],
    // The sample names a placeholder host for its grammar.
    {
      fetch: async (url, request) =>
        url.endsWith("/guests.grxml") ? new Response(guests) : fetch(url, request),
    },
  );
  expect(said).toMatch(
    /unclear.*speak with ann lee ?, or maybe you meant dan lee.*Connecting you to dan lee\.$/,
  );
  expect(ended).toBe("disconnect");
});

test("Receptionist tries one phone after another", async () => {
  const steps = ["say:office", "transfer:far_end_disconnect", "dtmf:2", "transfer:busy"];
  const { said, log, dialled, ended } = await call(withCounterparts("Receptionist"), steps);
  expect(said).toMatch(/transfer number 1 .*transfer number 2 /);
  expect({ dialled, ended }).toEqual({ dialled: ["tel:2025550100", "tel:2025550142"], ended: "disconnect" });
  expect(log).toContain("custom,transfers,2");
});

// The sample ships no schema. These procedures free an agent at the fifth check, after two prompts.
const QUEUE_PROCEDURES = `
  create sequence checks;
  create procedure cvp_createCall(callid text, dnis text, ani text, var1 text, inout id int default 0)
    language sql as 'select length(callid)';
  create procedure cvp_checkQueue(id int, dnis int, prompts int, waiting int, inout result text default '')
    language sql as $$ select case when nextval('checks') = 5 then 'transfer' else 'queue' end $$;`;

test("queue holds the caller, asking its database, until an agent is free", async () => {
  await database.db.exec(QUEUE_PROCEDURES);
  vi.stubEnv("OFFHOOK_DATABASE_CISCOTEST", database.url);
  const parameters = { callid: "abcdefg", var1: "it's" };
  const steps = ["dtmf:1", "silence", "silence"];
  const { said, log, dialled, ended } = await call(withCounterparts("queue"), steps, { parameters });
  expect(said).toMatch(/initialIVR.wav \S*queuePrompt1\S* \S*queuePrompt2\S*$/);
  expect({ dialled, ended }).toEqual({ dialled: ["tel:77773333"], ended: "transfer" });
  expect(log).toContain("custom,left,7");
});
