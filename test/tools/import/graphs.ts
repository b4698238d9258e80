// Random flow graphs, of every shape that the readers can give, with names and text meant to break a generator.
import fc from "fast-check";
import { DEFAULT_SETTINGS, FLOW_FORMAT } from "../../../lib/core/flow/graph.ts";
import { joinText } from "../../../lib/core/flow/text.ts";

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: text that looks like code is the point
export const AWKWARD = [
  ...["__proto__", "constructor", "toString", "class", "default", "elements", "say", "Say", "SAY", "con"],
  ...["1", "007", "-0", "1e3", "true", "it's", 'a "b"', "`${x}`", "$", "*/", "a\\", "a\\n", "../up", "Café"],
  ...[
    "Cafe\u0301",
    "メニュー",
    "😀",
    "a\nb",
    "a\r\nb",
    "\u2028x",
    "\u202e",
    "\ud800",
    "// @ts-nocheck",
    "@ts-expect-error",
  ],
];
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: as above

const pick = (items) => fc.constantFrom(...items);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const some = (arbitrary, minLength = 0) => fc.array(arbitrary, { minLength, maxLength: 3 });
const word = pick(AWKWARD);
const words = (minLength = 0, maxLength = 3) => fc.uniqueArray(word, { minLength, maxLength });
const keyed = (keys, arbitrary) =>
  fc
    .tuple(...keys.map(() => arbitrary))
    .map((values) => Object.fromEntries(keys.map((key, at) => [key, values[at]])));
const dictionary = (arbitrary) => words().chain((keys) => keyed(keys, arbitrary));
const shaped = (fields) =>
  fc.record(
    Object.fromEntries(
      Object.entries(fields).map(([key, value]) => [
        key,
        value instanceof fc.Arbitrary ? value : fc.constant(value),
      ]),
    ),
  );
const unlessEmpty = (value) => (Object.keys(value).length > 0 ? value : undefined);

const filter = shaped({
  caller: maybe(fc.constant(true)),
  flags: maybe(words(1)),
  start: maybe(shaped({ agoMs: 5 })),
});
const term = fc.oneof(
  shaped({ term: pick(["session", "local"]), name: word }),
  shaped({ term: "element", element: word, variable: pick(["value", "__proto__"]) }),
  shaped({ term: "call", field: "ani" }),
  shaped({ term: "time", of: pick(["current", "call_start"]), field: "month" }),
  shaped({ term: pick(["nthElement", "nthExit"]), n: pick([-1, 2]) }),
  shaped({ term: "visits", element: word, exit: maybe(word) }),
  shaped({ term: "user", field: "name" }),
  shaped({ term: "userTime", of: "created", field: "year" }),
  shaped({ term: pick(["aniCalls", "calledFromAni"]) }),
  shaped({ term: "aniLastCall", field: "minute" }),
  shaped({ term: "pastCalls", filter }),
  shaped({ term: "pastCallTime", of: "last", field: "year", filter }),
);
const text = some(fc.oneof(word, word, term), 1).map(joinText);

const speech = fc.oneof(text, shaped({ tag: "prosody", attributes: dictionary(text), children: some(text) }));
const staticAudio = fc.oneof(
  shaped({ kind: "static", speech: some(speech, 1) }),
  shaped({ kind: "static", src: text, ownPath: maybe(fc.constant(true)), speech: some(speech) }),
);
const smartAudio = shaped({
  kind: "smart",
  type: pick(["digits", "currency", "com.example.SayColour"]),
  data: text,
  input: maybe(pick(["standard", "number"])),
  output: maybe(pick(["dollars_cents", "digits"])),
  recorded: maybe(shaped({ path: maybe(text), fileset: maybe(fc.oneof(fc.constant("standard"), text)) })),
});
const group = shaped({
  name: pick(["initial_audio_group", "noinput_audio_group", "own `audio`"]),
  count: pick([1, 1, 2, 4]),
  bargeIn: fc.boolean(),
  language: maybe(fc.constant("fr-CA")),
  items: some(fc.oneof(staticAudio, smartAudio)),
});
const entries = some(
  fc.oneof(
    shaped({ kind: pick(["session", "log"]), name: word, value: text }),
    shaped({ kind: "element", name: word, value: text, type: pick(["string", "int"]), log: fc.boolean() }),
    shaped({ kind: "warning", value: text }),
  ),
).map(unlessEmpty);
const link = (name, event?) => shaped({ name, event, dtmf: maybe(words(1)), speechGrammar: maybe(word) });
const handler = (exit) =>
  fc.oneof(shaped({ exit, on: "event", names: words(1) }), shaped({ exit, on: "error", names: ["*"] }));
const settingNames = pick([
  "min_digit",
  "noinput_timeout",
  "inputmode",
  "modal",
  "caller_input",
  "__proto__",
  "it's",
]);
const settings = fc
  .uniqueArray(settingNames, { maxLength: 4 })
  .chain((names) =>
    keyed(names, some(fc.oneof(text, pick(["3", "5s", "2", "0.40", "DTMF", "false", " "])), 1)),
  );

const options = {
  properties: dictionary(text).map(unlessEmpty),
  before: entries,
  after: entries,
  handlers: maybe(fc.tuple(handler("caught it"), handler("`other`"))),
  hotlinks: maybe(fc.tuple(link("agent"), link("Help me", "help"), link("help", "help"))),
};
const bare = shaped({ settings: {}, audio: [], ...options });
const configured = shaped({ settings, audio: some(group), ...options });

const test = fc.oneof(
  shaped({ test: "string", left: text, operator: "not_contains", right: text }),
  shaped({ test: "number", left: text, operator: "less", right: text }),
  shaped({ test: pick(["exists", "boolean"]), left: text, value: fc.boolean() }),
);
const CISCO = "com.audium.server.voiceElement.";
const javaClass = (kind) => word.map((name) => `com.${kind}.${name}`);
const uri = shaped({ uri: text });
const dynamic = maybe(shaped({ source: fc.oneof(uri, javaClass("config")), base: fc.boolean() }));

const body = (subflows) =>
  fc.oneof(
    shaped({
      kind: "voice",
      component: pick(["audio.MAudio", "digit.MBasicDigit", "nlu.MNluElement"].map((name) => CISCO + name)),
      dynamic,
      config: configured,
    }),
    pick(["voice", "action", "decision"]).chain((kind) =>
      shaped({ kind, component: javaClass(kind), dynamic, config: configured }),
    ),
    shaped({ kind: pick(["action", "decision"]), component: uri, config: bare }),
    shaped({
      kind: "rules",
      rules: some(shaped({ exit: word, join: pick(["and", "or"]), tests: some(test) })),
      otherwise: maybe(word),
      config: bare,
    }),
    shaped({ kind: "flag", config: bare }),
    shaped({ kind: "unsupported", what: word, config: { settings: {}, audio: [] } }),
    subflows.length > 0
      ? shaped({ kind: "subflowCall", subflow: pick(subflows), arguments: dictionary(text), config: bare })
      : shaped({ kind: "subflowReturn", results: dictionary(text), config: bare }),
  );

const targetAmong = (names) =>
  fc.oneof(
    pick([...names, "no such element"]),
    shaped({ to: "hangUp" }),
    shaped({
      to: "application",
      application: text,
      session: words(),
      elements: some(shaped({ element: word, variable: word })),
    }),
  );

function wired(node, name, names) {
  const added = [
    ...(node.config.handlers ?? []).map(({ exit }) => exit),
    ...(node.config.hotlinks ? ["agent"] : []),
  ];
  return words().chain((exits) =>
    shaped({
      ...node,
      name,
      exits: keyed([...new Set(["done", "next", ...exits, ...added])], maybe(targetAmong(names))),
      origin: shaped({ page: pick(AWKWARD.slice(5, 13)) }),
    }),
  );
}

const elementsNamed = (names, subflows) =>
  fc.tuple(...names.map((name) => body(subflows).chain((node) => wired(node, name, names))));

const subflow = words(1, 5).chain((names) =>
  fc
    .tuple(
      shaped({ kind: "subflowStart", parameters: words(), config: bare }).chain((node) =>
        wired(node, "Start", names),
      ),
      elementsNamed(names, []),
    )
    .map(([start, elements]) => ({ start: "Start", elements: [start, ...elements] })),
);

const hook = fc.oneof(uri, fc.constant("com.example.Hooks"));
const target = targetAmong(AWKWARD);

export const flows = words(2, 4)
  .chain((subflows) =>
    shaped({
      format: FLOW_FORMAT,
      name: word,
      settings: shaped({
        ...DEFAULT_SETTINGS,
        maintainer: maybe(word),
        subdialog: fc.boolean(),
        errorAudio: staticAudio,
        root: shaped({ properties: dictionary(word), variables: dictionary(word), scripts: words() }),
      }),
      main: shaped({ start: target, elements: elementsNamed(AWKWARD, subflows.slice(1)) }),
      subflows: keyed(subflows, subflow),
      hotlinks: fc.tuple(
        shaped({ name: "__proto__", dtmf: ["0"], target: maybe(target) }),
        link("a 'b'", "help"),
      ),
      hotevents: fc.tuple(
        shaped({
          name: word,
          events: maybe(fc.constant(["error.badfetch"])),
          component: javaClass("hotevent"),
          target: maybe(target),
        }),
      ),
      handlers: fc.tuple(shaped({ exit: word, on: "error", names: words(1), target })),
      errorElement: maybe(word),
      onCallStart: shaped({ source: hook, background: fc.boolean() }),
      onCallEnd: hook,
      onAppStart: some(shaped({ component: javaClass("start"), cancelsDeploy: fc.boolean() })),
      onAppEnd: some(javaClass("end")),
      loggers: fc.tuple(shaped({ name: word, component: javaClass("logger"), config: maybe(word) })),
    }),
  )
  .map((flow) => JSON.parse(JSON.stringify(flow)));
