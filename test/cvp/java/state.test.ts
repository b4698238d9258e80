import { expect, test } from "vitest";
import { actionClass, asks, runs, serveScenes, tells } from "./scenes.ts";

/** Each is stored by one JVM, and compared by another with a fresh one, by class and by content. */
const VALUES = [
  "5L",
  "Long.MAX_VALUE",
  "(short) 3",
  "5.0",
  "Double.NaN",
  "0.1f",
  "'c'",
  '"\\ud800 é \\u2028 \\"q\\""',
  'new BigDecimal("10.50")',
  "new Date(86400001L)",
  'java.sql.Timestamp.valueOf("2027-03-09 14:00:00.123456789")',
  "new GregorianCalendar(2027, 2, 9)",
  "java.time.LocalDate.of(2027, 3, 9)",
  'java.time.ZonedDateTime.parse("2027-03-09T14:00-05:00[America/New_York]")',
  'new java.text.SimpleDateFormat("yyyy-MM")',
  "Locale.CANADA_FRENCH",
  "java.util.concurrent.TimeUnit.DAYS",
  "new int[][] {{1, 2}, {}}",
  "new byte[] {-1, 0}",
  'new String[] {"a", null}',
  'new Hashtable<>(Map.of("a", new Vector<>(List.of(1, 2L))))',
  'new ArrayList<>(List.of(new HashMap<>(Map.of("id", "7"))))',
  'new LinkedList<>(List.of(new TreeSet<>(Set.of("b", "a"))))',
  "new java.util.concurrent.ConcurrentHashMap<>(Map.of(1, true))",
  'Arrays.asList("a", "b")',
  'Collections.synchronizedMap(new HashMap<>(Map.of("a", 1)))',
  "EnumSet.of(java.time.DayOfWeek.MONDAY)",
  "new EnumMap<>(Map.of(java.time.Month.MAY, 5))",
  'Optional.of("x")',
];

const classes = [
  `public class Values { static Object[] all() { return new Object[] {${VALUES}}; } }`,
  actionClass(
    "Store",
    'int at = 0; for (Object value : Values.all()) data.setSessionData("v" + at++, value);',
  ),
  actionClass(
    "Compare",
    `int at = 0, same = 0;
    for (Object value : Values.all()) {
      Object kept = data.getSessionData("v" + at++);
      if (kept.getClass() == value.getClass() && Objects.deepEquals(kept, value)) same++;
      else data.addToLog("differs", value + " became " + kept + ", a " + kept.getClass());
    }
    data.setSessionData("out", same);`,
  ),
  `public class Account {
    static int made;
    private final String owner;
    transient int cents;
    transient Thread helper = new Thread();
    List<Card> cards = new ArrayList<>();
    TreeMap<String, Integer> limits = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Account(String owner) { this.owner = owner; made++; }
    class Card extends HashMap<String, String> { String label = "card of " + owner; Account account() { return Account.this; } }
  }`,
  actionClass(
    "Open",
    `Account account = new Account("Ada");
    account.cents = 250;
    account.limits.put("Daily", 5);
    account.cards.add(account.new Card());
    data.setSessionData("account", account);
    data.setSessionData("chosen", account.cards.get(0));`,
  ),
  actionClass("Change", '((Account.Card) data.getSessionData("chosen")).put("state", "blocked");'),
  actionClass(
    "Describe",
    `Account account = (Account) data.getSessionData("account");
    Account.Card card = account.cards.get(0);
    data.setSessionData("out", String.join(" ", card.label, card.get("state"), "" + account.cents, "" + account.helper,
      "" + account.limits.get("DAILY"), "" + (card == data.getSessionData("chosen")), "" + (card.account() == account), "" + Account.made));`,
  ),
  actionClass(
    "Mixed",
    `data.setSessionData("list", new ArrayList<>(List.of("a", 2)));
    data.setSessionData("price", new BigDecimal("10.50"));
    data.setSessionData("whole", 5.0);
    data.setSessionData("big", Long.MAX_VALUE);`,
  ),
  actionClass(
    "FromScript",
    `Map<String, Object> order = (Map<String, Object>) data.getSessionData("order");
    data.setSessionData("out", order.get("count").getClass().getSimpleName() + " " + order.get("@java") + " " + ((List) order.get("items")).size());`,
  ),
  actionClass(
    "Live",
    'data.setSessionData("kept", "yes"); data.setSessionData("pool", Map.of("main", List.of(new java.net.Socket())));',
  ),
];

const script = (body) => [`o.action(({ call }) => { ${body} })`, ["done"]];
const { call, onNewJvms } = await serveScenes({
  shop: {
    classes,
    scenes: {
      values: [runs("Store"), asks(), runs("Compare"), tells("out")],
      objects: [runs("Open"), asks(), runs("Change"), asks(), runs("Describe"), tells("out")],
      texts: [runs("Mixed"), ...["list", "price", "whole", "big"].map(tells)],
      json: [
        runs("Mixed"),
        script('call.session.set("out", JSON.stringify(["list", "price", "big"].map(call.session.get)))'),
        tells("out"),
      ],
      rules: [
        runs("Mixed"),
        [
          'o.rules([o.when("dear", o.is.number(o.term.session("price"), "greater", "9.99"))], "cheap")',
          ["dear", "cheap"],
        ],
      ],
      fromScript: [
        script('call.session.set("order", { count: 2, items: ["a"], "@java": "text" })'),
        runs("FromScript"),
        tells("out"),
        tells("order"),
      ],
      live: [
        runs("Live", {}, '{ handlers: { failed: o.onError("*") } }').with(1, ["done", "failed"]),
        tells("kept"),
      ],
    },
  },
});

test("the JDK's values and collections come back on another JVM with their classes", async () => {
  const { said, log, errors } = await call("values", ["dtmf:1"], { fetch: onNewJvms });
  expect([...errors, ...log.filter((line) => line.includes("differs"))]).toEqual([]);
  expect(said.at(-1)).toBe(String(VALUES.length));
});

test("plain objects keep their fields, cycles and sharing, and a change made in place, on a new JVM for each request", async () => {
  const { said, errors } = await call("objects", ["dtmf:1", "dtmf:2"], { fetch: onNewJvms });
  expect(errors).toEqual([]);
  expect(said.at(-1)).toBe("card of Ada blocked 250 null 5 true true 0");
});

test("substitution gives an object's toString, as CVP does", async () => {
  expect((await call("texts")).said).toEqual(["[a, 2]", "10.50", "5.0", "9223372036854775807"]);
});

test("TypeScript reads Java's data as JSON, with a number that it would round as text", async () => {
  expect((await call("json")).said).toEqual(['[["a",2],10.5,"9223372036854775807"]']);
});

test("a decision compares Java's numbers", async () => {
  expect((await call("rules")).log).toContain("rules1,exit,dear");
});

test("Java reads TypeScript's data as maps and lists, and reading leaves it as it was", async () => {
  expect((await call("fromScript")).said).toEqual([
    "Integer text 1",
    '{"count":2,"items":["a"],"@java":"text"}',
  ]);
});

test("a value that cannot be stored is named, down to its part, and the others are kept", async () => {
  const { said, errors } = await call("live");
  expect(errors.map(({ message }) => message)).toEqual([
    'the session data "pool" cannot be stored: its part [main][0] is a java.net.Socket; keep live objects in application data',
  ]);
  expect(said).toEqual(["yes"]);
});
