// Every script, Math expression and SQL statement in Cisco's public samples, read in place.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { graphsOf } from "../../lib/core/flow/graph.ts";
import { termsIn } from "../../lib/core/flow/text.ts";
import { readCvpApplication } from "../../lib/cvp/index.ts";
import { action, database, math, setValue, term, text } from "../../lib/index.ts";
import { sharedStack } from "../builtins/integrations/run.ts";
import { postgres } from "../builtins/integrations/servers.ts";

const SAMPLES = join(import.meta.dirname, "../../../shared/cvp");

const nodes = ["studio", "deployed"].flatMap((form) =>
  readdirSync(join(SAMPLES, form)).flatMap((name) =>
    graphsOf(readCvpApplication(join(SAMPLES, form, name)).flow).flatMap(([, { elements }]) =>
      elements.map((node) => ({ ...node, place: `${form}/${name}` })),
    ),
  ),
);
const usesOf = (element) => nodes.filter(({ component }) => component === element.component.javaClass);

const { db, url } = await postgres();
await db.exec(`
  create table test_table as select 'Jdoe' as name, 'B' as grade;
  create procedure cvp_createCall(a text, b text, c text, d text, inout got text default null)
    language sql as $$ select concat_ws('|', a, d) $$;
  create procedure cvp_checkQueue(a int, b int, c int, d int, inout got text default null)
    language sql as $$ select concat_ws('|', a, b, c, d) $$;
  create procedure cvp_voicemail(a int, inout got text default null) language sql as $$ select a::text $$;`);
const { run } = sharedStack({ OFFHOOK_DATABASE_CISCOTEST: url, OFFHOOK_DATABASE_SQLCONN: url });

const SESSION = { surveyList: "a:b", ewt: "180", callid: "c'1", var1: "v" };
const ELEMENT_DATA = {
  json: JSON.stringify({
    responseMessages: [{}, { liveAgentHandoff: { metadata: { metadata: { queue: 7 } } } }],
  }),
  EmpName: "O'Hara",
  count: "13",
  id: "5",
  transfer_dnis: "8000",
};

/** Runs the node's settings after stand-ins for the elements whose data they read. */
function runAs(kind, { config: { settings } }) {
  const standIn = action(({ call }) => {
    for (const [name, value] of Object.entries(ELEMENT_DATA)) call.setData(name, value);
  });
  const sources = termsIn(settings).flatMap(({ element }) => (element ? [[element, standIn]] : []));
  return run({ ...Object.fromEntries(sources), it: kind(settings) }, SESSION);
}

const COMPUTED = {
  liveagentmetadata: '{"queue":7}',
  surveyType1: "a",
  surveyType2: "b",
  surveyType3: "",
  test: null,
};

test("the samples hold the uses that these tests are for", () => {
  expect([setValue, math, database].map((element) => usesOf(element).length)).toEqual([18, 2, 6]);
});

test.each(usesOf(setValue))(
  "the Set Value element $name of $place gives the expected values",
  async (node) => {
    // The other scripts are plain literals.
    const wanted = Object.entries(node.config.settings).map(([name, [script]]) => [
      name,
      name in COMPUTED ? COMPUTED[name] : JSON.parse(script),
    ]);
    const { local, error } = await runAs(setValue, node);
    expect(error).toBeUndefined();
    expect(local).toEqual(Object.fromEntries(wanted));
  },
);

test("the script that a deployed application holds but skips", async () => {
  const file = join(SAMPLES, "deployed/VAV_Native_Agent_Autonomous/data/configurations/Set Value_01.xml");
  const [, before, after] = /CDATA\[(.*)\{0\}(.*?)\]\]>/s.exec(readFileSync(file, "utf8"));
  const handOff = { actions: { mgbdepartment: [{ input: { mgb_department: "Eyes" } }] } };
  const it = setValue({ v: text`${before}${term.session("handOff")}${after}` });
  expect((await run(it, { handOff: JSON.stringify(handOff) })).local).toEqual({ v: "Eyes" });
});

test.each(usesOf(math))("the Math element $name of $place gives the expected number", async (node) => {
  const wanted = { "ewt in Minutes": { ewt_minutes: "4.0" }, SetPromptIndex: { promptIndex: "3.0" } };
  expect((await runAs(math, node)).data).toEqual(wanted[node.name]);
});

const ROWS = {
  Database_01: "B",
  DB_InsertCall: "c'1|v",
  DB_checkQueue0: "5|8000|1|0",
  DB_checkQueue1: "5|8000|13|1",
  DB_checkQueue2: "5|8000|2|0",
  DB_Voicemail: "5",
};

test.each(usesOf(database))("the Database element $name of $place finds the expected row", async (node) => {
  const { data, error } = await runAs(database, node);
  expect(error).toBeUndefined();
  expect(data.got ?? data.grade).toBe(ROWS[node.name]);
});
