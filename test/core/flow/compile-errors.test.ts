// What the compiler tells a user who makes the commonest mistakes. Each is a file, and one run judges them all.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as offhook from "../../../lib/index.ts";
import { folderWith, root } from "../../support/cli.ts";

const NODES = `{
  main: menu("Well?", { refill: 1, desk: { key: 2, say: "desk" } }),
  ask: askDigits("Number?", { length: 7 }),
  thanks: play("Thanks"),
  desk: blindTransfer("5550100"),
}`;
const MAIN = 'main: { refill: "ask", desk: "desk" }';
const wired = (wires, options = '{ noAnswer: "desk" }') =>
  `flow(${NODES}).wire("main", { ${wires} }, ${options})`;
const cvp = (wires, settings = "min_digit: 1, max_digit: 4") =>
  `flow({ ask: digits({ ${settings}, initial_audio_group: say("PIN?") }) }).wire("ask", { ask: { ${wires} } })`;
const TARGETS = '"ask" | "desk" | "main" | "thanks" | Leave';
const HOURS = 'weekly: { mon: "09:00-17:00" }';

const SOUND = {
  "short wires": wired(`${MAIN}, ask: "thanks", thanks: hangUp`),
  "questions that wire their own noAnswer": wired(
    'main: { refill: "ask", desk: "desk", noAnswer: hangUp }, ask: { done: "thanks", noAnswer: "desk", noInput: hangUp }, thanks: { done: hangUp }',
    "{}",
  ),
  "CVP's exits": cvp("done: hangUp, max_nomatch: hangUp, max_noinput: hangUp"),
  "a CVP element under noAnswer":
    'flow({ ask: number({ initial_audio_group: say(refill.price) }) }).wire("ask", { ask: hangUp }, { noAnswer: hangUp })',
  "wires of the type Wiring":
    '(() => { const nodes = { a: play("a") }; const wires: o.Wiring<typeof nodes> = { a: { done: hangUp } }; return [wires.a.done, flow(nodes).wire("a", wires)]; })()',
  "variables in code, rules and answers": `[action(({ call }) => { const price: number | undefined = call.get(refill.price); call.set(refill, { ready: "", price: price ?? 0 }); }),
    is.number(refill.price, "less", 5), menu("?", { a: 1 }, { into: variable<"a" | "b">("x") }), askYesNo("?", { into: variable("y") })]`,
};

/** The mistake, and the first line of the one error that it gives. */
const MISTAKES = {
  "a misspelt field": [
    "money(refill.prise)",
    "Property 'prise' does not exist on type 'Variable<{ ready: string; price: number; }>'. Did you mean 'price'?",
  ],
  "a misspelt variable": ["money(refil.price)", "Cannot find name 'refil'. Did you mean 'refill'?"],
  "a misspelt field in a value": [
    'action(({ call }) => call.set(refill, { ready: "", prise: 1 }))',
    "Object literal may only specify known properties, but 'prise' does not exist in type '{ ready: string; price: number; }'. Did you mean to write 'price'?",
  ],
  "a value of the wrong type": [
    'action(({ call }) => call.set(refill, { ready: "", price: "1" }))',
    "Type 'string' is not assignable to type 'number'.",
  ],
  "a misspelt option": [
    'askDigits("?", { length: 7, secrte: true })',
    "Object literal may only specify known properties, but 'secrte' does not exist in type 'DigitsOptions<never>'. Did you mean to write 'secret'?",
  ],
  "a misspelt part of a choice": [
    'menu("?", { a: { kye: 1 } })',
    "Object literal may only specify known properties, and 'kye' does not exist in type '{ key?: Keys | undefined; say?: { readonly [language: string]: Phrases; } | Phrases | undefined; }'.",
  ],
  "a missing choice": [
    wired('main: { refill: "ask" }, ask: "thanks", thanks: hangUp'),
    `Property 'desk' is missing in type '{ refill: "ask"; }' but required in type 'Exits<"desk" | "refill", "noAnswer" | "noInput", ${TARGETS}>'.`,
  ],
  "a misspelt choice": [
    wired('main: { refil: "ask", desk: "desk" }, ask: "thanks", thanks: hangUp'),
    `Object literal may only specify known properties, but 'refil' does not exist in type 'Exits<"desk" | "refill", "noAnswer" | "noInput", ${TARGETS}>'. Did you mean to write 'refill'?`,
  ],
  "a misspelt target": [
    wired(`${MAIN}, ask: "thank", thanks: hangUp`),
    `Type '"thank"' is not assignable to type 'NodeWires<"done", "noAnswer" | "noInput", ${TARGETS}>'. Did you mean '"thanks"'?`,
  ],
  "an element left out": [
    wired(`${MAIN}, ask: "thanks"`),
    `Property 'thanks' is missing in type '{ main: { refill: "ask"; desk: "desk"; }; ask: "thanks"; }' but required in type '{ main: Exits<"desk" | "refill", "noAnswer" | "noInput", ${TARGETS}>; ask: NodeWires<"done", "noAnswer" | "noInput", ${TARGETS}>; thanks: NodeWires<...>; }'.`,
  ],
  "an unanswered question with nowhere to go": [
    wired(`${MAIN}, ask: { done: "thanks", noAnswer: hangUp }, thanks: hangUp`, "{}"),
    `Property 'noAnswer' is missing in type '{ refill: "ask"; desk: "desk"; }' but required in type 'Exits<"desk" | "noAnswer" | "refill", "noInput", ${TARGETS}>'.`,
  ],
  "a misspelt noAnswer target": [
    wired(`${MAIN}, ask: "thanks", thanks: hangUp`, '{ noAnswer: "dsk" }'),
    `Type '"dsk"' is not assignable to type '${TARGETS} | undefined'. Did you mean '"desk"'?`,
  ],
  "a wire from a blind transfer": [
    wired(`${MAIN}, ask: "thanks", thanks: hangUp, desk: hangUp`),
    `Object literal may only specify known properties, and 'desk' does not exist in type '{ main: Exits<"desk" | "refill", "noAnswer" | "noInput", ${TARGETS}>; ask: NodeWires<"done", "noAnswer" | "noInput", ${TARGETS}>; thanks: NodeWires<...>; }'.`,
  ],
  "one target for a menu": [
    wired('main: "ask", ask: "thanks", thanks: hangUp'),
    `Type 'string' is not assignable to type 'Exits<"desk" | "refill", "noAnswer" | "noInput", ${TARGETS}>'.`,
  ],
  "holidays without their exit": [
    `flow({ h: openingHours({ ${HOURS}, holidays: ["12-25"] }) }).wire("h", { h: { open: hangUp, closed: hangUp } })`,
    `Property 'holiday' is missing in type '{ open: { to: "hangUp"; }; closed: { to: "hangUp"; }; }' but required in type 'Exits<"closed" | "holiday" | "open", never, "h" | Leave>'.`,
  ],
  "an exit that code invents": [
    'backend(["found"], () => "fuond")',
    `Type '"fuond"' is not assignable to type 'Awaitable<"found">'. Did you mean '"found"'?`,
  ],
  "a record where an amount should be": [
    "money(refill)",
    "Argument of type 'Variable<{ ready: string; price: number; }>' is not assignable to parameter of type 'Scalar'.",
  ],
  "a field that is set on its own": [
    "action(({ call }) => call.set(refill.price, 1))",
    "Property '[wholeVariable]' is missing in type 'Readable<number>' but required in type 'Writable<unknown>'.",
  ],
  "a missing exit of CVP's": [
    cvp("done: hangUp, max_nomatch: hangUp"),
    `Property 'max_noinput' is missing in type '{ done: { to: "hangUp"; }; max_nomatch: { to: "hangUp"; }; }' but required in type 'Exits<"done" | "max_noinput" | "max_nomatch", never, "ask" | Leave>'.`,
  ],
  "an invented exit of CVP's": [
    cvp("done: hangUp, max_nomatch: hangUp, max_noinput: hangUp, busy: hangUp"),
    `Object literal may only specify known properties, and 'busy' does not exist in type 'Exits<"done" | "max_noinput" | "max_nomatch", never, "ask" | Leave>'.`,
  ],
  "a missing setting of CVP's": [
    cvp("done: hangUp, max_nomatch: hangUp, max_noinput: hangUp", "min_digit: 1"),
    expect.stringMatching(/^Property 'max_digit' is missing/),
  ],
};

/** By the member that each kind of component is not given. */
const FORBIDDEN = {
  setData: "callStart(({ call }) => call.setData('a', 1))",
  setGateway: "inBackground(({ call }) => call.setGateway('x'))",
  setUid: "logger({ initialize: () => ({ log: (_, call) => call.setUid(1) }) })",
  changeRoot: "action(({ call }) => call.changeRoot((root: never) => root))",
  set: "logger({ initialize: () => ({ log: (_, call) => call.session.set('a', 1) }) })",
  increment: "logger({ initialize: () => ({ log: (_, call) => call.globalData.increment('a') }) })",
  call: "appStart(({ call }) => call)",
};

const expressions = [
  ...Object.values(SOUND),
  ...Object.values(MISTAKES).map(([code]) => code),
  ...Object.values(FORBIDDEN),
];
let output: string | undefined;

function compileAll() {
  const from = JSON.stringify(join(root, "lib/index.ts"));
  const prelude = `import type * as o from ${from}; import { ${Object.keys(offhook)} } from ${from};
    const refill = variable<{ ready: string; price: number }>("refill");`;
  const compilerOptions = {
    typeRoots: [join(root, "node_modules/@types")],
    noUnusedLocals: false,
    declaration: false,
  };
  const folder = folderWith({
    ...Object.fromEntries(
      expressions.map((code, index) => [`case${index}.mts`, `${prelude}\nexport default ${code};`]),
    ),
    "tsconfig.json": JSON.stringify({
      extends: join(root, "tsconfig.json"),
      compilerOptions,
      include: ["*.mts"],
    }),
  });
  return spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", "."], { cwd: folder, encoding: "utf8" })
    .stdout;
}

function errorsOf(code) {
  output ??= compileAll();
  const line = new RegExp(`^case${expressions.indexOf(code)}\\.mts.*? error TS\\d+: (.*)$`, "gm");
  return [...output.matchAll(line)].map(([, message]) => message);
}

test.each(Object.entries(SOUND))("%s compile", (_, code) => {
  expect(errorsOf(code)).toEqual([]);
});

test.each(Object.entries(MISTAKES))("%s gives one error that names it", (_, [code, message]) => {
  expect(errorsOf(code)).toEqual([message]);
});

test.each(Object.entries(FORBIDDEN))("a component that may not use %s does not have it", (member, code) => {
  expect(errorsOf(code)).toEqual([expect.stringContaining(`Property '${member}' does not exist`)]);
});
