// Each of CVP's Voice Foundation Classes, as a page that the phone plays through the real handlers.
import { describe, expect, test } from "vitest";
import { voiceElement, vxml } from "../../../lib/index.ts";
import { ADAPTERS, sharedLine } from "../../builtins/elements/line.ts";

const line = sharedLine();

/** An element that shows one page, and stores whatever that sends. */
const showing = (dialog) =>
  voiceElement({
    exits: ["done"],
    page: () => dialog,
    answer({ call, input, uploads }) {
      for (const [name, value] of Object.entries(input)) call.setData(name, value);
      for (const [name, { bytes }] of Object.entries(uploads)) call.setData(name, bytes.length);
      return { exit: "done" };
    },
  })({});

const send = (expr) => vxml.answer({ value: expr });
const asking = (parts) => vxml.field({ name: "got", modes: ["dtmf"], filled: [send("got")], ...parts });
const page = (body) => `<vxml xmlns="http://www.w3.org/2001/vxml" version="2.1">${body}</vxml>`;
const items = ["One", "Two", "Three"].map((text) => vxml.prompt(text));

const CASES = {
  "VMain, VForm and VBlock: variables in two scopes, and a jump between forms": {
    dialog: {
      variables: [{ name: "n", expr: "1" }],
      forms: [
        { id: "start", items: [vxml.block(vxml.assign("n", "n+1"), vxml.goto("second"))] },
        { id: "second", variables: [{ name: "m", expr: "10" }], items: [vxml.block(send("n*m"))] },
      ],
    },
    data: { value: "20" },
  },
  "VField, VGrammar and VEvent: counted prompts and handlers, and keys with values": {
    dialog: vxml.dialog(
      asking({
        prompts: [vxml.prompt("First"), { ...vxml.prompt("Second"), count: 2 }],
        grammars: [vxml.choices("dtmf", { input: "*1", value: "it's" }, "2"), vxml.choices("voice", "one")],
        catches: [{ events: ["nomatch"], count: 2, actions: [vxml.play("No again")] }],
      }),
    ),
    steps: ["dtmf:9", "dtmf:9", "dtmf:*1"],
    said: ["First", "Second", "No again"],
    data: { value: "it's" },
  },
  "VBuiltInField: a boolean with its own keys": {
    dialog: vxml.dialog(
      asking({ builtIn: { type: "boolean", parameters: { y: 7 } }, filled: [send("got===true")] }),
    ),
    steps: ["dtmf:7"],
    data: { value: "true" },
  },
  "VMenuField and VoiceInput: options": {
    dialog: vxml.dialog(
      asking({
        options: [
          { dtmf: "1", phrase: "tea", value: "T" },
          { dtmf: "2", phrase: "coffee", value: "C" },
          { phrase: "water", value: "W" },
        ],
      }),
    ),
    steps: ["dtmf:2"],
    data: { value: "C" },
  },
  "VAudio: a file with its transcript, speech, a pause and a variable": {
    dialog: vxml.dialog(
      vxml.block(
        vxml.play(vxml.prompt(vxml.file("hi.wav", "Hi"), "You are", vxml.pause(200), vxml.value("6*7"))),
        vxml.answer(),
      ),
    ),
    said: ["Hi", "You are 42"],
  },
  "VAction and VIfGroup: declare, clear, branches, a jump to an item, and throw": {
    dialog: {
      catches: [vxml.on("app.over", send("_message"))],
      ...vxml.dialog(vxml.block(vxml.gotoItem("last")), vxml.block(send("'not skipped'")), {
        ...vxml.block(
          vxml.declare("x", "1"),
          vxml.clear("x"),
          vxml.firstOf(
            [
              { cond: "x==1", actions: [send("'not cleared'")] },
              { cond: "x===undefined", actions: [vxml.raise("app.over", "'thrown'")] },
            ],
            [send("'otherwise'")],
          ),
        ),
        name: "last",
      }),
    },
    data: { value: "thrown" },
  },
  "VLink and VProperty: a link whose key ends with the terminating key": {
    dialog: {
      properties: { termchar: "5" },
      links: [{ grammars: [vxml.choices("dtmf", "0")], event: "app.link", message: "zero" }],
      catches: [vxml.on("app.link", send("_message"))],
      ...vxml.dialog(asking({ builtIn: { type: "digits", parameters: { length: 2 } } })),
    },
    steps: ["dtmf:05"],
    data: { value: "zero" },
  },
  "VList: browsing": {
    dialog: vxml.list({ items }),
    steps: ["dtmf:6", "dtmf:6", "dtmf:4", "dtmf:5", "dtmf:1"],
    said: ["One", "Two", "Three", "Two", "Two"],
    data: { outcome: "selected", index: "1" },
  },
  "VList: a stream": {
    dialog: vxml.list({ items, stream: true }),
    steps: ["silence", "silence", "silence"],
    said: ["One", "Two", "Three"],
    data: { outcome: "end", index: "2" },
  },
  "VList: giving up": {
    dialog: vxml.list({ items, tries: 2 }),
    steps: ["silence", "dtmf:9"],
    said: ["One", "One"],
    data: { outcome: "gave_up", index: "0" },
  },
  VRecord: {
    dialog: {
      uploads: true,
      ...vxml.dialog(vxml.record({ name: "got", maxTimeMs: 1000, filled: [send("got")] })),
    },
    steps: ["record:5s"],
    data: { value: "8044" },
  },
  VTransfer: {
    dialog: vxml.dialog(
      vxml.transfer({ name: "got", destination: "tel:1", bridge: true, filled: [send("got")] }),
    ),
    steps: ["transfer:noanswer"],
    data: { value: "noanswer" },
  },
  VSubdialog: {
    dialog: vxml.dialog(
      vxml.subdialog({
        name: "got",
        src: "/double.vxml",
        parameters: { n: "21" },
        filled: [send("got.twice")],
      }),
    ),
    files: {
      "/double.vxml": page(
        '<form><var name="n"/><block><var name="twice" expr="n*2"/><return namelist="twice"/></block></form>',
      ),
    },
    data: { value: "42" },
  },
  VObject: {
    dialog: vxml.dialog(
      vxml.object({
        name: "got",
        classId: "method://add",
        parameters: { a: "1", b: "2" },
        filled: [send("got.sum")],
      }),
    ),
    phone: { objects: { "method://add": ({ a, b }) => ({ sum: a + b }) } },
    data: { value: "3" },
  },
  "VScript: inline and from a file": {
    dialog: {
      scripts: [{ src: "/less.js" }],
      ...vxml.dialog(vxml.block(vxml.script("var yes = less(1, 2) && 1 < 2;"), send("yes"))),
    },
    files: { "/less.js": "function less(a, b) { return a < b; }" },
    data: { value: "true" },
  },
};

describe.each(["voicexml-2.1", "cisco-ios"])("under %s", (gateway) => {
  test.each(Object.entries(CASES))(
    "%s",
    async (_, { dialog, steps = [], said = [], data = {}, ...options }) => {
      const result = await line.call(showing(dialog), steps, { gateway, ...options });
      expect(result).toMatchObject({ errors: [], ended: "disconnect" });
      expect(result.said.slice(0, -1)).toEqual(said);
      expect(result.data).toEqual(data);
    },
  );
});

test("VLog, and the interaction log", async () => {
  const logged = [];
  const dialog = vxml.dialog(
    vxml.block(vxml.log("1+1", "sum"), vxml.interaction("mood", "'a|||b'"), vxml.answer()),
  );
  const { log } = await line.call(showing(dialog), [], {
    phone: { onLog: (...entry) => logged.push(entry) },
  });
  expect(logged).toEqual([["2", "sum"]]);
  expect(log).toContain("Ask,interaction,mood,a|||b");
});

test.each([
  [vxml.exit, { ended: "exit" }],
  [vxml.disconnect, { ended: "disconnect" }],
  [
    { kind: "return", names: ["n"] },
    { ended: "return", returned: { n: 5 } },
  ],
  [{ kind: "submit", next: "/elsewhere.vxml", names: ["n"] }, { said: ["Elsewhere"] }],
])("VAction: leaving by %j", async (action, result) => {
  const files = { "/elsewhere.vxml": page("<form><block>Elsewhere</block></form>") };
  const dialog = vxml.dialog(vxml.block(vxml.declare("n", "5"), action));
  expect(await line.call(showing(dialog), [], { files })).toMatchObject(result);
});

const slotted = (name, prompt, key, word) =>
  vxml.field({
    name,
    prompts: [vxml.prompt(prompt)],
    grammars: [vxml.choices("dtmf", { input: key, value: word }), vxml.choices("voice", word)],
  });

const order = {
  forms: [
    {
      id: "start",
      grammars: [
        { kind: "external", mode: "voice", src: "/order.grxml" },
        { ...vxml.choices("voice", { input: "a big one", value: "large" }), slot: "size" },
      ],
      items: [
        vxml.initial({ name: "open", prompts: [vxml.prompt("Your order?")] }),
        slotted("size", "Size?", "1", "large"),
        slotted("drink", "Drink?", "2", "tea"),
      ],
      filled: [{ actions: [send("size+' '+drink")] }],
    },
  ],
};
const files = {
  "/order.grxml": `<grammar xmlns="http://www.w3.org/2001/06/grammar" version="1.0" xml:lang="en-US" root="r"
    tag-format="semantics/1.0"><rule id="r">large tea<tag>out.size="large"; out.drink="tea";</tag></rule></grammar>`,
};

test.each([
  [["say:large tea"], ["Your order?"]],
  [
    ["say:a big one", "say:tea"],
    ["Your order?", "Drink?"],
  ],
])("VInitial: after %j only the empty fields are asked", async (steps, said) => {
  expect((await line.call(showing(order), steps, { files })).said).toEqual([...said, "done=large tea"]);
});

test.each(ADAPTERS)(
  "VPreference: under $gateway the open question needs speech",
  async ({ gateway, speech }) => {
    const steps = speech ? ["say:large tea"] : ["dtmf:1", "dtmf:2"];
    const { said } = await line.call(showing(order), steps, { files, gateway });
    expect(said).toEqual([...(speech ? ["Your order?"] : ["Size?", "Drink?"]), "done=large tea"]);
  },
);
