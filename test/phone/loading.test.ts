import { expect, test } from "vitest";
import { dial, vxml } from "./server.ts";

const block = (content) => `<form><block>${content}</block></form>`;
const field = (content) => `<form><field name="f">${content}</field></form>`;
const RULE = '<rule id="r">yes</rule>';

/** The faulty part is never reached, so only a check on loading can find it. */
const load = (body) =>
  dial({
    start: vxml(`<error><value expr="_event + ' ' + _message"/></error>${block('<goto next="page"/>')}`),
    page: vxml(`<error>wrong page</error>${block("loaded<exit/>")}${body}`),
  });

test.each([
  [field("<grammar/>"), "<grammar>", "exactly one of src, srcexpr, inline content"],
  [field(`<grammar src="g">${RULE}</grammar>`), "<grammar>", "exactly one"],
  [field(`<grammar src="g" srcexpr="'g'"/>`), "<grammar>", "exactly one"],
  [field(`<grammar scope="document">${RULE}</grammar>`), "<grammar>", "scope only directly in a form"],
  ["<script> </script>", "<script>", "exactly one"],
  [`<script srcexpr="'s'">var a;</script>`, "<script>", "exactly one"],
  [block('<goto next="#a" nextitem="b"/>'), "<goto>", "exactly one"],
  [block("<submit/>"), "<submit>", "exactly one"],
  [block('<submit next="a" method="put"/>'), "<submit>", 'the method "put"'],
  [block('<throw event="a" message="m" messageexpr="1"/>'), "<throw>", "only one of message"],
  [block('<return event="a" namelist="b"/>'), "<return>", "only one of event"],
  [block('<exit expr="1" namelist="b"/>'), "<exit>", "only one of expr"],
  [block("<prompt><s><audio/></s></prompt>"), "<audio>", "exactly one"],
  [block('<prompt><mark name="a" nameexpr="1"/></prompt>'), "<mark>", "exactly one"],
  [block('<prompt timeout="soon"/>'), "<prompt>", "not a time"],
  [block('<prompt><foreach array="a" item="i"><exit/></foreach></prompt>'), "<exit>", "in <foreach>"],
  [block('<foreach item="i"/>'), "<foreach>", "has no array"],
  [block('<data name="d"/>'), "<data>", "exactly one"],
  [block('<assign name="a"/>'), "<assign>", "has no expr"],
  [block('<if cond="1"><else/><elseif cond="2"/></if>'), "<if>", "after its <else>"],
  [block("<field/>"), "<field>", "may not stand in <block>"],
  [block("<constructor/>"), "<constructor>", "may not stand in <block>"],
  ['<link next="a" event="b"/>', "<link>", "exactly one"],
  ["<menu><choice>a</choice></menu>", "<choice>", "exactly one"],
  ['<menu dtmf="true"><choice dtmf="5" next="a"/></menu>', "<menu>", "only 0, * or #"],
  ['<meta content="c"/>', "<meta>", "exactly one"],
  ['<form id="a"/><menu id="a"/>', "<vxml>", 'two dialogs with the id "a"'],
  ['<form><field name="a"/><block name="a"/></form>', "<form>", 'two items with the name "a"'],
  ["<form>Hello</form>", "<form>", "may not hold text"],
  ['<form><block name="b"/><filled namelist="b"/></form>', "<filled>", "no input item"],
  [field('<filled mode="any"/>'), "<filled>", "only directly in a form"],
  ["<form><subdialog/></form>", "<subdialog>", "exactly one"],
  ['<form><subdialog src="s"><param name="p"/></subdialog></form>', "<param>", "exactly one"],
  ['<form><transfer dest="tel:1" bridge="true" type="blind"/></form>', "<transfer>", "only one of bridge"],
])("%s is refused on loading, in the page that asked for it", async (body, element, cause) => {
  const { said } = await load(body);
  expect(said).toEqual([expect.stringContaining(`error.badfetch ${element} at line 1`)]);
  expect(said[0]).toContain(cause);
});

test("vendor elements, unknown attributes and speech markup load", async () => {
  const body = block(`<cisco-debug enabled="true"/><x:y xmlns:x="urn:x"><form/></x:y>
    <prompt cisco-typeaheadflush="true"><say-as type="digits">1</say-as></prompt>`);
  expect((await load(body)).said).toEqual(["loaded"]);
});

test("a root document is checked too", async () => {
  const call = await dial({ start: vxml(block("Hi"), 'application="root"'), root: vxml("<script/>") });
  expect(call).toMatchObject({ said: [], error: expect.stringMatching(/^error.badfetch: <script>.*root/) });
});

test("a function that a later script or an assignment replaces is seen by earlier functions", async () => {
  const { said } =
    await dial(`<script>function word() { return "old"; } function tell() { return word(); }</script>
    <script>var early = tell(); function word() { return "new"; }</script>
    ${block(`<script>function word() { return "inner"; }</script><value expr="[early, tell(), word()]"/>
      <assign name="document.word" expr="function () { return 'assigned'; }"/>,<value expr="tell()"/>`)}`);
  expect(said).toEqual(["new,new,inner", ",assigned"]);
});

test("a return throws error.semantic only where nothing called the page", async () => {
  const page = `<error><value expr="_event"/></error>
    <form><subdialog src="#inner"><filled>back</filled></subdialog><block><return/></block></form>
    <form id="inner"><block><return/></block></form>`;
  expect(await dial(page, [], { standalone: true })).toMatchObject({ said: ["back", "error.semantic"] });
  expect(await dial(page)).toMatchObject({ said: ["back"], ended: "return" });
});

test("the IOS dialect refuses a bar in a regex", async () => {
  const page = field('<grammar type="application/grammar+regex">1|2</grammar><filled>taken</filled>');
  expect((await dial(page, ["dtmf:1"])).said).toEqual(["taken"]);
  expect((await dial(page, ["dtmf:1"], { dialect: "cisco-ios" })).error).toMatch(/^error.badfetch.*"\|"/);
});
