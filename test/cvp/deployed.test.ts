import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../../lib/core/flow/graph.ts";
import { is, when } from "../../lib/core/flow/rules.ts";
import { term } from "../../lib/core/flow/text.ts";
import { AUDIO, deployed, deployedWith, HANG_UP, read } from "./fixtures.ts";

const define = (body, exits = "") => read(deployed(`<element_def name="Hi">${body}${exits}</element_def>`));

function decide(tests) {
  const rules = `<knowledge_base><rule default_exit_state="no"><exit_state name="yes" conjugate="and">${tests}</exit_state></rule></knowledge_base>`;
  const definition =
    '<element_def name="Hi"><decision><class src="com.audium.server.rules.XMLDecision"/></decision></element_def>';
  return read(deployed(definition, { "data/misc/Hi": rules }));
}

test.each([
  ['<action><class src="shop.Save"/></action>', { kind: "action", component: "shop.Save" }],
  [
    '<decision><uri src="http://127.0.0.1/d"/></decision>',
    { kind: "decision", component: { uri: "http://127.0.0.1/d" } },
  ],
  ['<action><uri src="remote://system/?classurl=shop.Far"/></action>', { component: "shop.Far" }],
  [
    '<voice class="Proxy"><remote url="remote://system/?classurl=shop.Ask"/></voice>',
    { kind: "voice", component: "shop.Ask" },
  ],
  [
    `<voice class="${AUDIO}"><dynamic><source type="class">shop.C</source></dynamic></voice>`,
    { dynamic: { source: "shop.C", base: false } },
  ],
  ["<flag/>", { kind: "flag" }],
])("reads the element definition %s", (body, expected) => {
  const { problems, element } = define(body);
  expect(problems).toEqual([]);
  expect(element("Hi")).toMatchObject(expected);
});

test("reads hang-ups, transfers and handlers", () => {
  const { element } = define(
    `<voice class="${AUDIO}"/>`,
    `<exit_state name="done"/>
     <exit_state name="away"><next_application name="Other"><from_session var_name="id"/></next_application></exit_state>
     <exit_state name="boom" type="Java Exception" eventlist="*.*"><next_element>Hi</next_element></exit_state>`,
  );
  expect(element("Hi").exits).toEqual({
    done: HANG_UP,
    away: { to: "application", application: "Other", session: ["id"], elements: [] },
    boom: "Hi",
  });
  expect(element("Hi").config.handlers).toEqual([{ exit: "boom", on: "error", names: ["*"] }]);
});

test("gives a Subdialog Return no exits", () => {
  const body = '<voice class="com.audium.server.voiceElement.internal.CiscoSubdialogReturnElement"/>';
  expect(define(body, '<exit_state name="done"/>').element("Hi").exits).toEqual({});
});

test("does not take unknown content for a hang-up, nor an unknown element for a known one", () => {
  const { problems, element } = define(
    '<hologram src="a.vxml"/>',
    '<exit_state name="done"><teleport to="x"/></exit_state>',
  );
  expect(element("Hi")).toMatchObject({ kind: "unsupported", what: "hologram" });
  expect(element("Hi").exits).toEqual({});
  expect(problems.map(({ message }) => /<\w+>/.exec(message)[0])).toEqual(["<hologram>", "<teleport>"]);
});

test("replaces declared indexes only, and reads Say It Smart and local hotlinks", () => {
  const smart = (name, value) => `<say_it_smart class="${name}"><value>${value}</value></say_it_smart>`;
  const { problems, element } = read(
    deployedWith(`<setting name="s">{0} [0-9]{4}</setting><substitute index="0"><call_data type="dnis"/></substitute>
      <audio_group name="g" bargein="false">${smart("com.audium.sayitsmart.plugins.AudiumSayItSmartDigit", "<static>{0}</static>")}
        ${smart("shop.Colour", '<variable><session var_name="c"/></variable>')}</audio_group>
      <log><warning create="before_enter">careful</warning></log>
      <local_hotlink name="help"><keypad><inline_component>0</inline_component></keypad><throw_event>help</throw_event></local_hotlink>`),
  );
  expect(problems).toEqual([]);
  expect(element("Hi").config).toEqual({
    settings: { s: [{ parts: [term.call("dnis"), " [0-9]{4}"] }] },
    audio: [
      {
        name: "g",
        count: 1,
        bargeIn: false,
        items: [
          { kind: "smart", type: "digits", data: term.call("dnis") },
          { kind: "smart", type: "shop.Colour", data: term.session("c") },
        ],
      },
    ],
    before: [{ kind: "warning", value: "careful" }],
    hotlinks: [{ name: "help", dtmf: ["0"], event: "help" }],
  });
});

test.each([
  ['<data><element name="A" variable="b"/></data>', term.element("A", "b")],
  ['<general_date_time type="current" field="month"/>', term.time("month")],
  ['<caller_activity><nth_exit_state n="2"/></caller_activity>', term.nthExit(2)],
  [
    '<caller_activity><times_elemvis_exit element="A" exit_state="done"/></caller_activity>',
    term.visits("A", "done"),
  ],
  ['<user_info><account_info type="account_number"/></user_info>', term.user("accountNumber")],
  ['<user_info><ani_info type="num_calls"/></user_info>', term.aniCalls()],
  ['<user_info><ani_info type="last_call" field="year"/></user_info>', term.aniLastCall("year")],
  ['<user_info><user_date_time type="creation" field="year"/></user_info>', term.userTime("created", "year")],
  ["<user_info><called_from_ani/></user_info>", term.calledFromAni()],
  [
    '<historical_data type="num"><caller/><flag name="paid"/></historical_data>',
    term.pastCalls({ caller: true, flags: ["paid"] }),
  ],
  [
    '<historical_data type="last_date_time" field="minute"><ani/><start><constant_date_time year="2020" month="2"/></start><end><relative_date_time field="minute" value="5"/></end></historical_data>',
    term.pastCallTime("last", "minute", {
      ani: true,
      start: { at: "2020-02-01T00:00:00" },
      end: { agoMs: 300_000 },
    }),
  ],
])("reads %s as a term of a decision", (written, expected) => {
  const { problems, element } = decide(
    `<number operator="less">${written}<constant_number value="3"/></number><boolean check_existence="yes" value="false">${written}</boolean>`,
  );
  expect(problems).toEqual([]);
  expect(element("Hi").rules).toEqual([when("yes", is.number(expected, "less", 3), is.unset(expected))]);
  expect(element("Hi").otherwise).toBe("no");
});

test.each([
  [
    '<string operator="equal"><weather type="rain"/><constant_string value=""/></string>',
    '<weather type="rain">',
  ],
  ['<string operator="rhymes"><constant_string/><constant_string/></string>', '"rhymes"'],
  ['<number operator="less"><constant_number value="1"/></number>', "needs 2"],
])("refuses the whole decision for %s", (tests, cause) => {
  const { problems, element } = decide(tests);
  expect(element("Hi").kind).toBe("unsupported");
  expect(problems).toMatchObject([
    { severity: "error", element: "Hi", message: expect.stringContaining(cause) },
  ]);
});

test("reads settings in seconds, endpoints and loggers", () => {
  const settings = `<session_timeout>90</session_timeout><audio><error src="/e.wav">Oh</error></audio>
    <endpoints><on_end_call src="http://127.0.0.1/end"/><on_start_app class="shop.Up" error_cancels_deploy="true"/></endpoints>
    <loggers><logger_instance name="Calls" class="com.audium.logger.application.activity.ActivityLogger" configuration="log.xml"/>
    <logger_instance name="Own" class="shop.Logger"/></loggers>`;
  const { flow, problems } = read(deployed("", { "data/application/log.xml": "<configuration/>" }, settings));
  expect(problems).toEqual([]);
  expect(flow).toMatchObject({
    settings: {
      ...DEFAULT_SETTINGS,
      timeoutSeconds: 90,
      errorAudio: { src: "/e.wav", ownPath: true, speech: ["Oh"] },
    },
    onCallEnd: { uri: "http://127.0.0.1/end" },
    onAppStart: [{ component: "shop.Up", cancelsDeploy: true }],
    loggers: [
      { name: "Calls", component: "ActivityLog", config: "<configuration/>" },
      { name: "Own", component: "shop.Logger" },
    ],
  });
});
