// What callers did is done again, and what then differs is reported.
import fc from "fast-check";
import { expect, test } from "vitest";
import { activityLines } from "../../../lib/builtins/loggers/activity.ts";
import * as offhook from "../../../lib/index.ts";
import { always, ask, serve } from "../../support/server.ts";
import { differences, fromLog, heard, keyed, logged, replayed, visit } from "./logs.ts";

const {
  action,
  application,
  entry,
  flag,
  flow,
  form,
  hangUp,
  is,
  onEvent,
  play,
  rules,
  say,
  term,
  text,
  when,
} = offhook;

const shop = ({ operator = "greater", tries = 3, afterBig = "big" } = {}) =>
  flow({
    greet: play(say("Hello.")),
    amount: ask("How much?", { max_noinput_count: tries, help_audio_group: say("Any amount.") }),
    size: rules([when("big", is.number(term.element("amount"), operator, 100))], "small", {
      after: [entry.log("order", text`${term.element("amount")}, from ${term.call("ani")}`)],
    }),
    big: flag(),
    sure: offhook.yesNoMenu({ initial_audio_group: say("Sure?") }),
    agent: play(say("An agent.")),
    bye: play(say("Goodbye.")),
  }).wire(
    "greet",
    {
      greet: { done: "amount" },
      amount: { ...always("bye"), done: "size" },
      size: { big: afterBig, small: "bye" },
      big: { done: "sure" },
      sure: { yes: "bye", no: "amount", max_nomatch: "bye", max_noinput: "bye" },
      agent: { done: hangUp },
      bye: { done: hangUp },
    },
    { hotlinks: { operator: { dtmf: "*", speech: "operator", to: "agent" } } },
  );

const start = ["newcall,", "ani,5551234"];
const [greet, bye] = [visit("greet", "done"), visit("bye", "done")];
const sized = (amount, exit) => visit("size", exit, `custom,order,${amount} from 5551234`);
const silences = (count) => Array.from({ length: count }, (_, index) => `interaction,noinput,${index + 1}`);
const small = logged([greet, keyed("amount", "100"), sized(100, "small"), bye], { start });
const silent = logged([greet, visit("amount", "max_noinput", silences(3)), bye]);
const spoken = visit(
  "amount",
  "done",
  heard("double five oh", "voice", "550", 0.71),
  "data,value,550",
  "data,value_confidence,0.71",
);
const big = logged(
  [
    greet,
    spoken,
    sized(550, "big"),
    visit("big", "done"),
    visit("sure", "yes", heard("go on then", "voice", "true"), "data,value,yes"),
    bye,
  ],
  { start },
);

test("keys, speech, silences, no-matches, help, hotlinks and hang-ups all play again", async () => {
  const retries = [
    "interaction,nomatch,1",
    "interaction,audio_group,help_audio_group",
    "interaction,noinput,1",
  ];
  const hungUp = { end: "hangup normal" };
  const report = await replayed(shop(), [
    small,
    silent,
    big,
    logged([greet, keyed("amount", "7", retries), sized(7, "small"), bye], { start }),
    logged([greet, visit("amount", "", silences(1), "element,hotlink,operator"), visit("agent", "done")]),
    logged([visit("greet", "", "element,hotlink,operator"), visit("agent", "done")]),
    logged([visit("greet", "")], hungUp),
    logged([greet, visit("amount", "", silences(2))], hungUp),
    logged([greet, visit("amount", "max_noinput", silences(3)), visit("bye", "")], hungUp),
    logged([greet, visit("amount", "max_noinput", silences(3)), bye], hungUp),
    logged([greet, visit("amount", "")], { end: "app_session_complete timeout" }),
  ]);
  expect(report).toMatchObject({
    calls: 11,
    matched: 11,
    differences: [],
    fromLog: [],
    visits: { fromLog: 0 },
  });
});

test("a changed operator, limit or wire is reported at its element, in the calls that it touches", async () => {
  const report = await replayed(shop({ operator: "greater_equal", tries: 2, afterBig: "agent" }), [
    small,
    silent,
    big,
  ]);
  expect(differences(report)).toEqual([
    ["size", "exit small", "exit big"],
    ["amount", "exit max_noinput after 1 more of the caller's inputs", "exit max_noinput without them"],
    ["size", 'then element "big"', 'then element "agent"'],
  ]);
  expect(report.differences[0].call).toBe(small.split(",")[0]);
});

test("other data, input that is now refused, another end and a longer flow are differences", async () => {
  const report = await replayed(shop(), [
    small.replace("data,value,100", "data,value,101"),
    small.replace("100 from", "100 for"),
    small.replace(/.*custom,order.*\r\n/, ""),
    logged([greet, keyed("amount", "12345"), sized(12345, "big")]),
    big.replaceAll("0.71", "0.2"),
    small.replace("how,disconnect", "how,call_transfer"),
    logged([greet], { end: "hangup normal" }),
    logged([visit("welcome", "done")]),
  ]);
  expect(differences(report)).toEqual([
    ["amount", "data value=101", "data value=100"],
    ["size", "custom order=100 for 5551234", "custom order=100 from 5551234"],
    ["size", "no custom order", "custom order=100 from 5551234"],
    ["amount", "data value=12345", "data value=1234"],
    ["amount", "exit done", "it did not take the caller's input, and asked again"],
    ["bye", "then end call_transfer (normal)", "then end disconnect (normal)"],
    ["greet", "then end hangup (normal)", 'then element "amount"'],
    ["", 'then element "welcome"', 'then element "greet"'],
  ]);
});

test("Offhook's own logs replay", async () => {
  const lines = [];
  const keeper = offhook.logger({
    initialize: () => ({ log: (events, call) => lines.push(...activityLines(events, call, {})) }),
  });
  const server = await serve({
    Shop: application(shop(), { loggers: [{ name: "Keeper", logger: keeper }] }),
  });
  const steps = fc.constantFrom(
    "dtmf:5",
    "dtmf:500",
    "dtmf:1",
    "dtmf:2",
    "dtmf:*",
    "say:help",
    "say:no",
    "say:nine one one@0.6",
    "say:operator",
    "say:what",
    "silence",
  );
  for (const inputs of fc.sample(fc.array(steps, { maxLength: 7 }), { seed: 5, numRuns: 20 }))
    await server.call(inputs, { ani: "2025550142" });
  expect(await replayed(shop(), lines.join("\n"))).toMatchObject({
    calls: 20,
    matched: 20,
    differences: [],
    fromLog: [],
  });
});

test.each([
  ["the default time zone", undefined],
  ["a named time zone", "Asia/Kolkata"],
])("each of many calls at once follows its own log's clock, in %s", async (_, timeZone) => {
  const office = flow({
    lookUp: action(() => {}, { backend: true }),
    hours: rules(
      [
        when(
          "open",
          is.number(term.time("hour_of_day"), "less", 17),
          is.number(term.time("day_of_week"), "equal", 2),
        ),
      ],
      "closed",
    ),
  }).wire("lookUp", { lookUp: { done: "hours" }, hours: { open: hangUp, closed: hangUp } });
  const at = (time, exit, day) =>
    logged(["@16:59:58.000 lookUp,enter,", `@${time} lookUp,exit,done`, visit("hours", exit)], { day });
  const logs = Array.from({ length: 8 }, () => [
    at("16:59:59.999", "open"),
    at("17:00:00.000", "closed"),
    at("16:59:59.999", "closed", "03/01/2026"),
  ]);
  expect(await replayed(application(office, { timeZone }), logs.flat())).toMatchObject({
    calls: 24,
    matched: 24,
  });
});

test("transfers take their logged outcome, and a transfer to an application ends the replay", async () => {
  const desk = flow({
    ring: offhook.transfer({ transfer_destination: "100", bridge: true }),
    away: offhook.transfer({ transfer_destination: "200" }),
  }).wire("ring", {
    ring: { done: hangUp, busy: "away", noanswer: offhook.toApplication("Voicemail"), phone_error: hangUp },
    away: {},
  });
  const report = await replayed(desk, [
    logged([visit("ring", "done", "data,result,far_end_disconnect", "data,duration,61")]),
    logged([visit("ring", "busy", "data,result,network_busy"), visit("away", "")], {
      end: "call_transfer normal",
    }),
    logged([visit("ring", "noanswer")], { end: "application_transfer:Voicemail normal" }),
    logged([visit("ring", "phone_error")]),
    logged([visit("ring", "")], { end: "hangup normal" }),
    logged([visit("ring", "noanswer")], { end: "application_transfer:Sales normal" }),
  ]);
  expect(differences(report)).toEqual([
    [
      "ring",
      "then end application_transfer:Sales (normal)",
      "then end application_transfer:Voicemail (normal)",
    ],
  ]);
  expect(report).toMatchObject({ calls: 6, fromLog: [] });
});

test("recordings are made, refused and made again, and take their measures from the log", async () => {
  const mailbox = flow({
    leave: offhook.recordWithConfirm({
      record_initial_audio_group: say("Speak."),
      after_confirm_audio_group: say("Keep it?"),
    }),
    long: rules([when("yes", is.number(term.element("leave", "duration"), "greater", 4000))], "no"),
  }).wire("leave", {
    leave: { ...always(hangUp), done: "long", max_disconfirmed: hangUp },
    long: { yes: hangUp, no: hangUp },
  });
  const [speak, keep] = ["record_initial", "after_confirm"].map(
    (name) => `interaction,audio_group,${name}_audio_group`,
  );
  const kept = [
    heard("1"),
    "data,duration,4400",
    "data,filename,audio17.wav",
    "data,filepath,C:\\audio17.wav",
  ];
  const report = await replayed(mailbox, [
    logged([
      visit("leave", "done", speak, silences(1), speak, keep, silences(1), heard("2"), speak, keep, ...kept),
      visit("long", "yes"),
    ]),
    logged([
      visit("leave", "done", speak, keep, ...kept.slice(0, -1), "data,filepath,C:\\*****.wav"),
      visit("long", "yes"),
    ]),
    logged([visit("leave", "max_noinput", speak, silences(3))]),
    logged([visit("leave", "", speak)], { end: "hangup normal" }),
  ]);
  expect(report).toMatchObject({ calls: 4, matched: 4, fromLog: [] });
});

test("errors that the browser raised are raised again, for the flow's handlers to take", async () => {
  const fragile = flow({
    greet: play(say("Hello.")),
    pick: form(
      {
        dtmf_keypress: "1",
        help_dtmf_keypress: "9",
        initial_audio_group: say("Pick."),
        help_audio_group: say("One."),
      },
      { handlers: { noAsr: onEvent("error.noresource") } },
    ),
    sorry: play(say("Sorry.")),
  }).wire("greet", {
    greet: { done: "pick" },
    pick: { ...always(hangUp), noAsr: "sorry" },
    sorry: { done: hangUp },
  });
  const unhandled = (element, event) => [
    visit(element, "", `element,error,${event}: gone`),
    `${element},exit,`,
    ",element,error,",
  ];
  const report = await replayed(fragile, [
    logged([greet, keyed("pick", "1", "interaction,help,1")]),
    logged([
      greet,
      visit("pick", "noAsr", "element,error,error.noresource.asr: down"),
      visit("sorry", "done"),
    ]),
    logged([greet, visit("pick", "noAsr"), visit("sorry", "done")]),
    logged(unhandled("greet", "error.badfetch"), { end: "disconnect error" }),
    logged([greet, unhandled("pick", "error.semantic")], { end: "hangup normal" }),
    logged([greet, unhandled("pick", "error.noresource")], { end: "disconnect error" }),
  ]);
  expect(differences(report)).toEqual([["pick", "then end disconnect (error)", 'then element "sorry"']]);
  expect(fromLog(report)).toEqual(["greet event 1", "pick event 4"]);
});

test("a flow that goes on after a hang-up, or after another hotevent, is followed", async () => {
  const tidy = flow({
    greet: play(say("Hello.")),
    amount: ask("How much?"),
    back: offhook.cvpSubdialogReturn({ caller_input: "over" }),
    summary: action(({ call }) => call.log("asked", call.visits("amount"))),
  }).wire(
    "greet",
    { greet: { done: "amount" }, amount: always(hangUp), summary: { done: "back" } },
    {
      handlers: { gone: { ...onEvent("connection.disconnect.hangup"), to: "summary" } },
      hotevents: { beep: { on: offhook.hotevent("com.shop.beep"), to: "summary" } },
    },
  );
  const summary = (asked) => visit("summary", "done", `custom,asked,${asked}`);
  const hungUp = { end: "hangup normal" };
  const report = await replayed(tidy, [
    logged([greet, visit("amount", "", silences(1), "element,hotevent,gone"), summary(1)], hungUp),
    logged([visit("greet", "", "element,hotevent,gone"), summary(0)], hungUp),
    logged([greet, visit("amount", "gone", silences(1)), summary(1)], hungUp),
    logged([greet, visit("amount", ""), summary(1)], hungUp),
    logged([greet, visit("amount", ""), summary(1), visit("back", "")], hungUp),
    logged([greet, visit("amount", "", "element,hotevent,beep"), summary(1), visit("back", "")], {
      end: "app_session_complete normal",
    }),
    logged([greet, visit("amount", "")], hungUp),
  ]);
  expect(differences(report)).toEqual([["amount", "then end hangup (normal)", 'then element "summary"']]);
  expect(fromLog(report)).toEqual(["amount event 1"]);
});
