import { expect, test } from "vitest";
import { userDatabase } from "../../lib/aws/store/users.ts";
import {
  action,
  application,
  entry,
  flag,
  flow,
  hangUp,
  is,
  play,
  rules,
  say,
  term,
  toApplication,
  when,
} from "../../lib/index.ts";
import { always, ask, serve } from "../support/server.ts";
import { tableText } from "../support/table.ts";

const identify = action(async ({ call }) => {
  const [user] = await call.users.find({ phone: call.ani });
  if (user) call.setUid(user.uid);
});

async function telling(words, options = {}) {
  const wired = flow({ identify, tell: play(words), ask: ask("Flag?"), vip: flag() }).wire("identify", {
    identify: { done: "tell" },
    tell: { done: "ask" },
    ask: always("vip"),
    vip: { done: hangUp },
  });
  const app = application(wired, { users: "people", timeZone: "UTC", ...options });
  const server = await serve({ app, other: app });
  const users = userDatabase(server.host.table, "people", "app", server.host.now);
  const hears = async (ani, ...steps) => (await server.call(steps, { ani })).said[0];
  return { ...server, users, hears };
}

test("users are found by phone, account and external id, and only by their present ones", async () => {
  const { users } = await telling(say(""));
  const [ada, bob] = [
    await users.add({ name: "Ada", phones: ["1", "2"], accountNumber: "A" }),
    await users.add({ phones: ["2"], externalUid: "x#y" }),
  ];
  expect((await users.find({ phone: "2" })).map(({ uid }) => uid)).toEqual([ada.uid, bob.uid]);
  expect(await users.find({ externalUid: "x#y" })).toEqual([bob]);
  await users.update(ada.uid, { phones: ["3"], accountNumber: "B", name: null });
  expect([await users.find({ phone: "1" }), await users.find({ accountNumber: "A" })]).toEqual([[], []]);
  expect(await users.find({ accountNumber: "B" })).toEqual([
    { uid: 1, phones: ["3"], accountNumber: "B", created: ada.created, modified: expect.any(Date) },
  ]);
  await expect(users.update(9, {})).rejects.toThrow("there is no user 9");
  await expect(users.add({ nickname: "x" })).rejects.toThrow("a user has no nickname");
});

test("users added and changed at once lose nothing", async () => {
  const { users } = await telling(say(""));
  const added = await Promise.all(Array.from({ length: 8 }, () => users.add()));
  expect(new Set(added.map(({ uid }) => uid)).size).toBe(8);
  await Promise.all(
    ["custom1", "custom2", "custom3", "custom4"].map((field) => users.update(1, { [field]: "set" })),
  );
  expect(await users.get(1)).toMatchObject({
    custom1: "set",
    custom2: "set",
    custom3: "set",
    custom4: "set",
  });
});

test("a PIN is stored hashed, and an XML decision can still test it", async () => {
  const wired = flow({
    identify,
    ask: ask("PIN?", { secure_logging: true }),
    check: rules([when("right", is.string(term.element("ask"), "equal", term.user("pin")))], "wrong"),
    welcome: play(say("Welcome.")),
  }).wire("identify", {
    identify: { done: "ask" },
    ask: always("check"),
    check: { right: "welcome", wrong: "ask" },
    welcome: { done: hangUp },
  });
  const server = await serve({ app: application(wired, { users: "people" }) });
  await userDatabase(server.host.table, "people", "app", Date.now).add({ phones: ["7"], pin: "8642" });
  expect((await server.call(["dtmf:1111", "dtmf:8642"], { ani: "7" })).said).toEqual([
    "PIN?",
    "PIN?",
    "Welcome.",
  ]);
  expect((await server.call(["dtmf:8642"], { ani: "stranger" })).said).toEqual(["PIN?", "PIN?"]);
  expect(await tableText(server)).not.toMatch(/(?<![\w.-])8642(?![\w-])/);
});

test("user terms read the caller's details and history", async () => {
  const server = await telling(
    say`${term.user("name")}|${term.calledFromAni()}|${term.aniCalls()}|${term.aniLastCall("year")}|${term.userTime("last_call", "year")}|${term.userTime("created", "year")}`,
  );
  const year = new Date().getUTCFullYear();
  await server.users.add({ name: "Ada", phones: ["7"] });
  expect(await server.hears("7")).toBe(`Ada|true|0|||${year}`);
  expect(await server.hears("7")).toBe(`Ada|true|1|${year}|${year}|${year}`);
  expect(await server.hears("8")).toBe("|false|0|||");
});

test("history is filtered by caller, number, flag and time, for this application alone", async () => {
  const hour = 3_600_000;
  const counts = [
    {},
    { caller: true },
    { ani: true },
    { ani: "8" },
    { flags: ["vip"] },
    { start: { agoMs: hour } },
    { end: { agoMs: hour } },
    { end: { at: "2001-01-01T00:00:00" } },
  ];
  const server = await telling(say(...counts.flatMap((filter) => [term.pastCalls(filter), " "])));
  await server.users.add({ phones: ["7", "8"] });
  await server.hears("7", "dtmf:1");
  await server.hears("8");
  await server.call([], { ani: "7", url: `${server.url}?application=other` });
  server.clock.ahead = 2 * hour;
  await server.hears("8");
  expect(await server.hears("7")).toBe("3 3 1 2 1 1 2 0");
  server.clock.ahead = 401 * 24 * hour;
  expect(await server.hears("7")).toBe("0 0 0 0 0 0 0 0");
});

test("the first and last matching calls give their times", async () => {
  const server = await telling(
    say`${term.pastCallTime("first", "year")} ${term.pastCallTime("last", "year")}`,
  );
  const year = new Date().getUTCFullYear();
  await server.hears("7");
  server.clock.ahead = Date.UTC(year + 1, 0, 2) - Date.now();
  await server.hears("8");
  expect(await server.hears("9")).toBe(`${year} ${year + 1}`);
});

test("a caller's history without a user is an error, unless an earlier rule kept the flow from asking", async () => {
  const asks = when("often", is.number(term.pastCalls({ caller: true }), "greater", 1));
  const app = (...list) =>
    application(flow({ route: rules(list, "often") }).wire("route", { route: { often: hangUp } }), {
      users: "people",
    });
  const server = await serve({
    bare: app(asks),
    guarded: app(when("often", is.unset(term.user("uid"))), asks),
  });
  expect((await server.call([], { url: `${server.url}?application=guarded` })).said).toEqual([]);
  expect((await server.call()).said).toEqual(["Sorry. There has been an error."]);
  expect(server.log.join("\n")).toContain("the call has no user");
});

test("a deleted user, or a forgotten number, leaves nothing in the table", async () => {
  const server = await telling(say(term.user("name")));
  const { uid } = await server.users.add({ name: "Zebedee", phones: ["2025550142"], accountNumber: "ACC-1" });
  await server.hears("2025550142");
  await server.call([], { ani: "2025550142", url: `${server.url}?application=other` });
  await server.hears("2025550199");
  expect(await tableText(server)).toMatch(/Zebedee/);
  expect(await server.admin("forgetUser", { application: "app", uid })).toEqual({ existed: true });
  expect(await tableText(server)).not.toMatch(/Zebedee|2025550142|ACC-1/);
  expect(await server.users.countCalls()).toBe(1);
  expect(await server.admin("forgetNumber", { ani: "2025550199" })).toEqual({ traces: 1, history: 1 });
  expect(await tableText(server)).not.toMatch(/2025550199/);
});

test("user terms hold on the way out by a hotlink, and in a transfer's destination", async () => {
  const wired = flow({
    identify,
    ask: ask(
      "Number?",
      {},
      { hotlinks: { out: { dtmf: "*" } }, after: [entry.log("who", term.user("name"))] },
    ),
    bye: play(say("Bye.")),
  }).wire("identify", {
    identify: { done: "ask" },
    ask: { ...always(hangUp), out: "bye" },
    bye: { done: toApplication(term.user("custom1")) },
  });
  const next = flow({ hello: play(say("Next.")) }).wire("hello", { hello: { done: hangUp } });
  const server = await serve({ app: application(wired, { users: "people" }), next });
  await userDatabase(server.host.table, "people", "app", Date.now).add({
    phones: ["7"],
    name: "Ada",
    custom1: "next",
  });
  expect((await server.call(["dtmf:*"], { ani: "7" })).said).toEqual(["Number?", "Bye.", "Next."]);
  expect(server.log).toContain("ask,custom,who,Ada");
});
