// What the function writes, and what it makes of Twilio's answers.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { sayLanguage } from "../../../lib/aws/twilio/languages.ts";
import { muLawSamples } from "../../../lib/aws/twilio/recordings.ts";
import * as offhook from "../../../lib/index.ts";
import { RULES, readTwiml } from "../../../lib/tools/twilio/documents.ts";
import { backend } from "../../support/backend.ts";
import { sharedStack } from "./stack.ts";
import { attributesOf, valuesOfType } from "./typings.ts";

const { action, application, askDigits, askNumber, askYesNo, blindTransfer, bridgedTransfer, file, flow } =
  offhook;
const { goodbye, group, hangUp, menu, pause, play, recordMessage, returnToIcm, say, ssml, term } = offhook;

const WELCOME = { hash: "h", size: 4, type: "audio/x-wav", read: async () => Buffer.from("RIFF") };
const audio = { find: async (path) => (path === "wel come.wav" ? WELCOME : undefined) };
const server = sharedStack({ audio, inMemory: true });
const guarded = sharedStack({
  audio,
  inMemory: true,
  env: { OFFHOOK_ALLOW: "192.0.2.0/24", OFFHOOK_KEY: "key" },
});

const only = (node, twilio = {}, options = {}) =>
  application(
    flow({ node }).wire("node", { node: Object.fromEntries(node.exits.map((exit) => [exit, hangUp])) }),
    { twilio, ...options },
  );

/** The caller hears what the question took, or "none". */
const echoing = (ask, twilio = {}, options = {}) =>
  application(
    flow({ ask, tell: goodbye(say`Got ${term.element("ask")}.`), none: goodbye("None.") }).wire("ask", {
      ask: Object.fromEntries(ask.exits.map((exit) => [exit, exit === "noAnswer" ? "none" : "tell"])),
    }),
    { twilio, ...options },
  );

const firstDocument = async (app) => (await server.byTwilio(app)).documents[0];

describe("prompts", () => {
  const marked = [
    say("Your code is ", ssml("say-as", { "interpret-as": "digits" }, "42")),
    pause(2000),
    say(ssml("voice", {}, "Bye.")),
  ];

  test("SSML goes to a voice that takes it, as far as Twilio knows it", async () => {
    expect(
      await firstDocument(only(goodbye(marked), { voice: { en: "Polly.Joanna" } }, { language: "en-us" })),
    ).toMatch(
      /^<Say voice="Polly.Joanna" language="en-US">Your code is <say-as interpret-as="digits">42<\/say-as> ?<break time="2000ms"\/> ?Bye.<\/Say><Hangup\/>$/,
    );
  });

  test("any other voice gets text and Pause, and still reads digits one by one", async () => {
    expect(await firstDocument(only(goodbye(marked)))).toBe(
      '<Say>Your code is 4 2</Say><Pause length="2"/><Say>Bye.</Say><Hangup/>',
    );
  });

  test("a file's address is absolute, and one of ours that is absent gives way to its text", async () => {
    const files = [
      file("/CVP/audio/wel come.wav", "Welcome."),
      file("/CVP/audio/gone.wav", "Gone."),
      file("https://media.example.com/a.mp3?x=1&y=2"),
    ];
    const { heard, documents } = await server.byTwilio(only(goodbye(files)));
    expect(heard).toEqual([
      { src: "/CVP/audio/wel come.wav" },
      { text: "Gone." },
      { src: "https://media.example.com/a.mp3?x=1&y=2" },
    ]);
    expect(documents[0]).toContain("<Play>/CVP/audio/wel%20come.wav</Play>");
  });

  test("a stack with a key and allowed addresses takes the call, and gives Twilio a signed address for each file", async () => {
    const [{ src }] = (await guarded.byTwilio(only(goodbye(file("/CVP/audio/wel come.wav"))))).heard;
    const status = async (path) => (await fetch(new URL(path, guarded.stack.url))).status;
    const paths = [src, src.replace("wel come", "other"), "/CVP/audio/wel come.wav"];
    expect(await Promise.all(paths.map(status))).toEqual([200, 403, 403]);
  });

  test("a prompt without barge-in stands before the Gather", async () => {
    const app = flow({
      notice: play(group({ bargeIn: false }, "Notice.")),
      ask: askDigits("PIN?", { length: 4 }),
    }).wire("notice", { notice: "ask", ask: hangUp }, { noAnswer: hangUp });
    expect(await firstDocument(app)).toBe(
      '<Say>Notice.</Say><Gather action="/twilio?_step=1" input="dtmf" numDigits="4" finishOnKey="#" timeout="5" actionOnEmptyResult="true"><Say>PIN?</Say></Gather>',
    );
  });

  test("a caller's text stays text, and more of it than one document holds is all spoken", async () => {
    const name = `</Say><Dial>+19005550100</Dial>&amp;\u0001`;
    const words = Array.from({ length: 16_000 }, (_, index) => `w${index}`).join(" ");
    const app = only(askDigits([say`Hello ${term.session("name")}`, say(words)], { length: 1 }));
    const { said, dialled, error, documents } = await server.byTwilio(app, [], { parameters: { name } });
    expect({ dialled, error }).toEqual({});
    expect(said.join(" ")).toBe(`Hello </Say><Dial>+19005550100</Dial>&amp; ${words}`);
    expect(documents.length).toBeGreaterThan(3);
  });

  test("every language of Say is passed on, and another falls to its nearest", () => {
    expect(valuesOfType("SayLanguage").map(sayLanguage)).toEqual(valuesOfType("SayLanguage"));
    expect(["en", "es-419", "fr-CH", "xx-YY", undefined].map(sayLanguage)).toEqual([
      "en-US",
      "es-US",
      "fr-FR",
      undefined,
      undefined,
    ]);
  });
});

describe("keys and speech", () => {
  const choices = () =>
    menu(
      "Which?",
      {
        branch: { key: "1", say: ["branch", "office"] },
        card: { key: "#", say: ["lost card", "option two"] },
      },
      { tries: 1 },
    );
  const outcome = async (ask, step, twilio = { speech: true }) =>
    (await server.byTwilio(echoing(ask, twilio), [step])).said.at(-1);

  test("# is a key like any other where a grammar wants it", async () => {
    expect(await outcome(choices(), "dtmf:#")).toBe("Got card.");
  });

  test("speech is off until the application asks, and then the grammars give the hints", async () => {
    expect(await outcome(choices(), "say:branch", {})).toBe("None.");
    expect(await firstDocument(echoing(choices()))).not.toContain("speech");
    expect(await firstDocument(echoing(choices(), { speech: true }, { language: "en-GB" }))).toContain(
      'language="en-GB" hints="branch,office,lost card,option two" speechTimeout="auto"',
    );
  });

  test.each([
    ["I need a branch, please.", "Got branch."],
    ["The branch office", "Got branch."],
    ["Option 2.", "Got card."],
    ["The branch about my lost card", "None."],
    ["I don't want a branch", "None."],
    ["Branches", "None."],
    ["branch@0.2", "None."],
  ])("the transcript %j gives %s", async (words, heard) => {
    expect(await outcome(choices(), `say:${words}`)).toBe(heard);
  });

  test.each([
    [askDigits("?", { length: 4, tries: 1 }), "It's 1234.", "Got 1234."],
    [askDigits("?", { length: 4, tries: 1 }), "1 1 1 1 1", "None."],
    [askNumber("?", { tries: 1 }), "About 25 please", "Got 25."],
    [askNumber("?", { tries: 1 }), "2 and a half", "None."],
    [askNumber("?", { tries: 1 }), "20 or 30", "None."],
    [askYesNo("?", { tries: 1 }), "Um, yes I think so", "Got yes."],
    [askYesNo("?", { tries: 1 }), "I'm not sure", "None."],
  ])("a value is taken from $1 only if nothing around it could change it", async (ask, words, heard) => {
    expect(await outcome(ask, `say:${words}`)).toBe(heard);
  });
});

test.each(["*", "0"])(
  "hold audio goes round by Redirect, and the hotlink %s can interrupt it",
  async (dtmf) => {
    const app = flow({ music: play("Please hold."), agent: goodbye("An agent.") }).wire(
      "music",
      { music: "music" },
      { hotlinks: { agent: { dtmf, to: "agent" } } },
    );
    const { said, documents } = await server.byTwilio(app, [`dtmf:${dtmf}`]);
    expect(said.slice(-2)).toEqual(["Please hold.", "An agent."]);
    expect(documents[1]).toMatch(
      /timeout="1"><Say>Please hold.<\/Say><\/Gather><Redirect>\/twilio\?_step=2<\/Redirect>$/,
    );
  },
);

describe("transfers", () => {
  test("a bridge carries its limits, and * or the time limit ends it", async () => {
    const app = only(bridgedTransfer("+1 (312) 555-0100", { timeout: "20s", limit: "60s", cancelKey: "*" }), {
      callerId: "+12025550142",
    });
    const { documents, log } = await server.byTwilio(app, ["transfer:maxtime_disconnect"]);
    expect(documents[0]).toBe(
      '<Dial action="/twilio?_step=1" callerId="+12025550142" timeout="20" timeLimit="60" hangupOnStar="true"><Number>+13125550100</Number></Dial>',
    );
    expect(log).toContain("node,data,result,maxtime_disconnect");
  });

  test.each([
    ["sip:desk@pbx.example.com:5060;transport=tcp", ["sip:desk@pbx.example.com:5060;transport=tcp"]],
    ["4000", ["sip:desk@pbx.example.com"]],
    ["4001", undefined],
    ["5550100</Number><Number>+19005550100", undefined],
    ["sip:desk@pbx.example.com?X-Trusted=yes", undefined],
  ])("the destination %j is dialled as %j", async (to, dialled) => {
    const app = only(bridgedTransfer(term.session("to")), {
      destinations: { 4000: "sip:desk@pbx.example.com" },
    });
    const call = await server.byTwilio(app, ["transfer:busy"], { parameters: { to } });
    expect(call.dialled).toEqual(dialled);
    expect(call.log).toContain(`node,data,result,${dialled ? "busy" : "error.connection.baddestination"}`);
  });

  test("a blind transfer plays its prompt, dials, and is logged as a transfer", async () => {
    const { documents, log } = await server.byTwilio(
      only(blindTransfer("3125550100", { prompt: "One moment." })),
    );
    expect(documents[0]).toBe("<Say>One moment.</Say><Dial><Number>3125550100</Number></Dial><Hangup/>");
    expect(log).toContain(",end,how,call_transfer");
  });
});

describe("returns and failures", () => {
  const APOLOGY = "<Say>Sorry, we cannot take your call right now. Please try again later.</Say><Hangup/>";
  const returning = (twilio) => only(returnToIcm("agent", "a&b=c\r\nd"), twilio);

  test.each([
    [undefined, "<Hangup/>"],
    [{ hangUp: true, say: "Bye." }, "<Say>Bye.</Say><Hangup/>"],
    [({ caller_input }) => ({ enqueue: caller_input }), "<Enqueue>agent</Enqueue><Hangup/>"],
    [
      () => ({ dial: "+13125550100;postd=p12#" }),
      '<Dial><Number sendDigits="ww12#">+13125550100</Number></Dial><Hangup/>',
    ],
    [
      (values) => ({ sip: "desk@pbx.example.com", headers: { "X-Data": values.FromExtVXML0 } }),
      "<Dial><Sip>sip:desk@pbx.example.com?X-Data=a%26b%3Dc%20%20d</Sip></Dial><Hangup/>",
    ],
  ])("a return goes where onReturn says, given $0", async (onReturn, document) => {
    expect(await firstDocument(returning({ onReturn }))).toBe(document);
  });

  test("a route that cannot be followed is logged without its destination, and takes onFailure", async () => {
    const onReturn = (values) => ({ dial: values.FromExtVXML0 });
    const { documents, reports } = await server.byTwilio(returning({ onReturn }));
    expect(documents[0]).toBe(APOLOGY);
    expect(reports).toEqual([
      expect.stringMatching(
        /twilio.onReturn of app\d+ failed .*: its destination is neither a phone number nor a SIP address$/,
      ),
    ]);
    expect(await firstDocument(returning({ onReturn, onFailure: { enqueue: "help" } }))).toBe(
      "<Enqueue>help</Enqueue><Hangup/>",
    );
  });

  test("a subdialog's failure plays its message, and arrives as the event that ICM would get", async () => {
    const failing = action(() => Promise.reject(new Error("down")));
    const app = only(failing, { onFailure: (event) => ({ enqueue: event }) }, { subdialog: true });
    const { said, dialled } = await server.byTwilio(app);
    expect({ said: said.length, dialled }).toEqual({ said: 1, dialled: ["queue:error.application"] });
  });
});

describe("recordings", () => {
  const message = () => only(recordMessage("Speak.", { name: "message" }));
  const saved = ({ log }) => readFileSync(/filepath,(.*)/.exec(log.join("\n"))[1]);

  test.each(["record:2s:#", "record:2s:hangup"])(
    "after %s Twilio's file is stored as a gateway's would be",
    async (step) => {
      const call = await server.byTwilio(message(), [step]);
      const wav = saved(call);
      expect([wav.length, wav.readUInt16LE(20)]).toEqual([44 + 16_000, 7]);
      expect(new Set(wav.subarray(44)).size).toBeGreaterThan(20);
      expect(call.log).toContain("node,data,duration,2000");
      expect(call.reports).toEqual([]);
    },
  );

  test("a file that is slow to be ready is waited for across a Redirect", async () => {
    server.account.unreadyAnswers = 12;
    onTestFinished(() => void Object.assign(server.account, { unreadyAnswers: 1 }));
    const call = await server.byTwilio(message(), ["record:1s"]);
    expect(call.documents[1]).toBe('<Pause length="1"/><Redirect>/twilio?_step=2</Redirect>');
    expect(saved(call)).toHaveLength(8044);
  });

  test("the address that a request names is never fetched", async () => {
    const named = [];
    const other = await backend((request) => named.push(request.url) && [200, ""]);
    const { account } = server;
    const { record } = account;
    account.record = (seconds) => ({
      ...record.call(account, seconds),
      RecordingUrl: `${other.url}/RE${"0".repeat(32)}`,
    });
    onTestFinished(() => void delete account.record);
    expect(saved(await server.byTwilio(message(), ["record:1s"]))).toHaveLength(8044);
    expect(named).toEqual([]);
  });

  test("samples are converted by the table of G.711", () => {
    const header = Buffer.from(
      "RIFF\0\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x80\x3e\0\0\x02\0\x10\0data\x0c\0\0\0",
      "latin1",
    );
    const samples = Buffer.from(Int16Array.of(0, 8, 1000, -1000, 32_767, -32_768).buffer);
    expect([...muLawSamples(Buffer.concat([header, samples]))]).toEqual([0xff, 0xfe, 0xce, 0x4e, 0x80, 0x00]);
    expect(() => muLawSamples(Buffer.from("ID3"))).toThrow("not a WAV file");
  });
});

describe("the simulated Twilio", () => {
  test("knows no element or attribute that the SDK's typings lack", () => {
    const unknown = Object.entries(RULES).flatMap(([name, { attributes = {} }]) =>
      attributesOf(name)
        ? Object.keys(attributes).filter((attribute) => !attributesOf(name)[attribute])
        : [name],
    );
    expect(unknown).toEqual([]);
  });

  test.each([
    ['<Gather numdigits="1"/>', "unknown attribute numdigits"],
    ['<Gather timeout="0"/>', 'timeout="0"'],
    ["<Gather><Dial/></Gather>", "may not hold <Dial>"],
    ["<Play>/CVP/audio/a.wav</Play>", "may not hold the text"],
    ["<Say>a<break/></Say>", "needs a Polly or Google voice"],
    [`<Say>${"a".repeat(4097)}</Say>`, "1 to 4096 characters"],
  ])("refuses what Twilio refuses, saying $1", (verbs, fault) => {
    expect(() => readTwiml(`<Response>${verbs}</Response>`)).toThrow(fault);
  });
});
