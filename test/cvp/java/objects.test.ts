// Stored objects beyond the plain cases of state.test.ts: random graphs, other hands on the same data, and secrets.
import { expect, test } from "vitest";
import { GRAPH_CLASSES } from "./graphs.ts";
import { actionClass, asks, runs, serveScenes, tells } from "./scenes.ts";

const GRAPHS_IN_CALL = 4;
const CALLS = 15;

/** The caller's number is the first seed. */
const forEachGraph = (name, body) =>
  actionClass(
    name,
    `int first = Integer.parseInt(data.getAni());
    for (int seed = first; seed < first + ${GRAPHS_IN_CALL}; seed++) { ${body} }`,
  );

const classes = [
  ...GRAPH_CLASSES,
  forEachGraph(
    "Build",
    'Object[] roots = new Graph(seed).build(); for (int at = 0; at < 4; at++) data.setSessionData(seed + "." + at, roots[at]);',
  ),
  forEachGraph("Change", 'new Graph(-seed).change(data.getSessionData(seed + ".2"));'),
  // The twin never leaves its JVM, so it is what CVP would have.
  forEachGraph(
    "Compare",
    `Object[] twin = new Graph(seed).build(), kept = new Object[4];
    new Graph(-seed).change(twin[2]);
    for (int at = 3; at >= 0; at--) kept[at] = data.getSessionData(seed + "." + at);
    String wanted = new Description(twin).out.toString(), got = new Description(kept).out.toString();
    int at = Arrays.mismatch(wanted.toCharArray(), got.toCharArray());
    data.addToLog("graph", at < 0 ? "same" : seed + " has " + got.substring(Math.max(0, at - 150), Math.min(got.length(), at + 60)));`,
  ),
  `public class Card {
    String pin; long number; byte[] bytes; char[] letters; Exception failure; Map<String, String> owners = new HashMap<>();
    public String toString() { return "card"; }
  }`,
  actionClass(
    "Keep",
    `Card card = new Card();
    card.pin = data.getElementData("secret0", "value");
    card.number = Long.parseLong(card.pin);
    card.bytes = ("pin " + card.pin).getBytes();
    card.letters = card.pin.toCharArray();
    card.failure = new IllegalStateException(card.pin);
    card.owners.put(card.pin, "Ada");
    data.setSessionData("card", card);
    data.setSessionData("owners", new HashMap<>(card.owners));`,
  ),
  actionClass(
    "Share",
    `List<Object> list = new ArrayList<>(List.of("a"));
    data.setSessionData("first", list); data.setSessionData("second", list); data.setSessionData("word", "yes");
    data.setSessionData("price", new BigDecimal("10.50")); data.setSessionData("card", new Card());
    data.setSessionData("count", 41L); data.setSessionData("keys", new EnumMap<>(Thread.State.class));`,
  ),
  actionClass(
    "Append",
    'for (String key : List.of("first", "second")) ((List) data.getSessionData(key)).add(key);',
  ),
  actionClass("Literal", 'data.setSessionData("out", data.getSessionData("word") == "yes");'),
  actionClass(
    "Bounded",
    'data.setSessionData("queue", new java.util.concurrent.ArrayBlockingQueue<String>(2) {{ add("a"); }});',
  ),
];

const tag = (name) => `\${o.term.session("${name}")}`;
const script = (body) => [`o.action(({ call }) => { ${body} })`, ["done"]];
const { call, onNewJvms, loggersSaw } = await serveScenes({
  shop: {
    classes,
    scenes: {
      graphs: [runs("Build"), asks(), runs("Change"), asks(), runs("Compare")],
      secret: [asks({ secure_logging: true }), runs("Keep"), asks()],
      replaced: [
        runs("Share"),
        script('call.session.set("first", ["z"])'),
        runs("Append"),
        tells("first"),
        tells("second"),
      ],
      literal: [runs("Share"), runs("Literal"), tells("out")],
      bounded: [runs("Bounded")],
      slow: [
        runs("Share"),
        [`o.slow(${runs("Append")[0]}, o.say("Hold on."))`, ["done"]],
        runs("Append"),
        tells("second"),
      ],
      scripts: [
        runs("Share"),
        [
          `o.setValue({ next: o.text\`${tag("count")} + ${tag("price")} + " of ${tag("price")}"\` })`,
          ["done"],
        ],
        ['o.play(o.say(o.term.local("next")))', ["done"]],
        ['o.play(o.sayItSmart("currency", o.term.session("price")))', ["done"]],
      ],
      variable: [
        runs("Share"),
        script(
          'call.session.set("out", JSON.stringify([call.get(o.variable("price")), call.get(o.variable("first"))]))',
        ),
        tells("out"),
      ],
      transfer: [[...runs("Share"), 'o.toApplication("bank", { session: ["first", "card", "price"] })']],
    },
  },
  bank: {
    classes: [
      actionClass(
        "Receive",
        `((List) data.getSessionData("shop_first")).add("b");
        data.setSessionData("out", new TreeMap<>(data.getAllSessionData()) + " " + ((BigDecimal) data.getSessionData("shop_price")).scale());`,
      ),
    ],
    scenes: { receive: [runs("Receive"), tells("out")] },
  },
});

test("random graphs that are stored, changed in place and stored again equal twins that never left their JVM", async () => {
  const verdicts = [];
  for (let at = 0; at < CALLS; at++) {
    const options = { ani: String(1 + at * GRAPHS_IN_CALL), ...(at === 0 && { fetch: onNewJvms }) };
    const { log, errors } = await call("graphs", ["dtmf:1#", "dtmf:2#"], options);
    expect(errors).toEqual([]);
    verdicts.push(...log.flatMap((line) => /custom,graph,(.*)/.exec(line)?.[1] ?? []));
  }
  expect(verdicts).toEqual(Array(CALLS * GRAPHS_IN_CALL).fill("same"));
});

test("a secret inside an object leaves the call in no form: not as a key, a number, letters, bytes or Base64", async () => {
  expect((await call("secret", ["dtmf:7391", "dtmf:1#"])).errors).toEqual([]);
  const { card, owners } = loggersSaw();
  const { fields } = card["@java"];
  expect(fields).toMatchObject({
    pin: "*****",
    number: { value: "0" },
    letters: { value: "*****" },
    failure: null,
  });
  expect(atob(fields.bytes.value)).toBe("pin *****");
  expect([card.json, owners.json, owners.text]).toEqual(["card", { "*****": "Ada" }, "{*****=Ada}"]);
  expect(JSON.stringify([card, owners])).not.toContain("7391");
});

test("a variable that TypeScript replaced no longer shares its object", async () => {
  expect((await call("replaced")).said).toEqual(["[z, first]", "[a, second]"]);
});

test("a slow element's changes to a shared object come back from the worker", async () => {
  expect((await call("slow")).said.at(-1)).toBe("[a, first, second, first, second]");
});

test("a stored literal is still == to itself, as on CVP", async () => {
  expect((await call("literal")).said).toEqual(["true"]);
});

test("a collection that cannot be made again is refused, and does not come back empty", async () => {
  expect((await call("bounded")).errors[0].message).toMatch(
    /"queue" cannot be stored: it is a shop.Bounded\$1/,
  );
});

test("Set Value and Say It Smart take Java's numbers", async () => {
  const { said, errors } = await call("scripts");
  expect(errors).toEqual([]);
  expect(said.join(" ")).toMatch(/^51.5 of 10.50 10 dollars and 50 cents$/);
});

test("a typed variable reads a Java object as JSON, as session.get does", async () => {
  expect((await call("variable")).said).toEqual(['[10.5,["a"]]']);
});

test("objects pass to another application, and one of a class that it lacks shows as its text", async () => {
  const { said, errors } = await call("transfer");
  expect(errors).toEqual([]);
  expect(said).toEqual(["{shop_card=card, shop_first=[a, b], shop_price=10.50} 2"]);
});
