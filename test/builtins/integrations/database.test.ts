import { once } from "node:events";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";
import { TLSSocket } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { builtIns } from "../../../lib/aws/host/built-ins.ts";
import { runStatement } from "../../../lib/builtins/elements/integrations/sql/pool.ts";
import { reviewFlow } from "../../../lib/core/flow/check/index.ts";
import { Registry } from "../../../lib/core/flow/components/registry.ts";
import { digits, flow, hangUp, is, play, rules, say, term, text, when } from "../../../lib/index.ts";
import { compile } from "../../support/server.ts";
import { databaseCases, sql, x } from "./database-cases.ts";
import { problemsOf, sharedStack } from "./run.ts";
import { certificate, postgres } from "./servers.ts";

const { url } = await postgres();
const { run, place } = sharedStack({
  OFFHOOK_DATABASE_TEST: url,
  OFFHOOK_DATABASE_AS_JDBC: url.replace("postgres:", "jdbc:postgresql:"),
  OFFHOOK_DATABASE_SECURE: `${url}?sslmode=verify-full`,
  OFFHOOK_DATABASE_ORACLE: "oracle://scott:tiger@127.0.0.1/db",
});

databaseCases(run);

test("PostgreSQL's own kinds of literal", async () => {
  const query = text`select E'a\\n${x}' as a, 'b\\${x}' as b, $$'$$ as "it's", interval '${x} days' as c`;
  const { data } = await run(sql(query, { jndiName: "jdbc/As-Jdbc" }), { x: "2" });
  expect(data).toMatchObject({ a: "a\n2", b: "b\\2", "it's": "'", c: "2 days" });
  expect((await run(sql(text`select $$${x}$$`), { x: "$$" })).error).toContain("can only stand for a value");
});

test("a number may be added to a date", async () => {
  const query = text`select current_date + ${x} - current_date as r`;
  expect((await run(sql(query), { x: "30" })).data.r).toBe("30");
  expect((await run(sql(query), { x: "30.0" })).error).toContain("operator does not exist: date + numeric");
});

/** Asks for an id again and again, and reads out the name. */
const lookUps = (settings, again = "ask", between = {}) =>
  flow({
    ask: digits({ min_digit: 1, max_digit: 1, initial_audio_group: say("Id?") }),
    find: sql(text`select name from people where id = ${term.element("ask", "value")}`, settings),
    ...between,
    tell: play(say(text`Name: ${term.element("find", "name")}.`)),
  }).wire("ask", {
    ask: { done: "find", max_noinput: hangUp, max_nomatch: hangUp },
    find: { done: between.found ? "found" : "tell" },
    ...(between.found && { found: { yes: "tell", no: "ask" } }),
    tell: { done: again },
  });

test.each([
  [{}, "Name: 100% Bo."],
  [{ clearPreviousRow: true }, "Name: ."],
])("with %j, a second look-up that finds no row reads out %j", async (settings, second) => {
  const { heard } = await place(lookUps(settings), ["dtmf:2", "dtmf:5", "hangup"]);
  expect(heard.map((one) => one.text).filter((said) => said.startsWith("Name"))).toEqual([
    "Name: 100% Bo.",
    second,
  ]);
});

test("check warns where an earlier row can be read out, and nowhere else", () => {
  const warned = (app) => {
    const { flow: compiled, code } = compile("app", app);
    return reviewFlow(compiled, new Registry(code, builtIns)).filter(({ kind }) => kind === "stale-row");
  };
  expect(warned(lookUps({}))).toMatchObject([
    { severity: "warning", element: "find", message: expect.stringContaining('"tell"') },
  ]);
  const found = rules([when("yes", is.number(term.element("find", "num_rows_processed"), "equal", 1))], "no");
  for (const app of [lookUps({ clearPreviousRow: true }), lookUps({}, hangUp), lookUps({}, "ask", { found })])
    expect(warned(app)).toEqual([]);
});

test("a name with no usable URL says which variable to set, and never quotes it", async () => {
  expect((await run(sql("select 1", { jndiName: "Other" }))).error).toContain("OFFHOOK_DATABASE_OTHER");
  const { error } = await run(sql("select 1", { jndiName: "Oracle" }));
  expect(error).toContain("postgres://");
  expect(error).not.toContain("tiger");
});

test("sslmode never falls back to plain text", async () => {
  expect((await run(sql("select 1", { jndiName: "Secure" }))).error).toContain("SSL");
});

test("sslmode checks the server's certificate", async () => {
  const tls = await certificate("localhost");
  // PGlite has no TLS, so this agrees to PostgreSQL's request for it and passes the rest on.
  const front = createServer((socket) =>
    socket.once("data", () => {
      socket.write("S");
      const secure = new TLSSocket(socket, { isServer: true, ...tls });
      secure.once("secure", () =>
        pipeline(secure, connect(new URL(url).port, "127.0.0.1"), secure, () => {}),
      );
      secure.on("error", () => {});
    }),
  ).listen(0, "127.0.0.1");
  onTestFinished(() => front.close());
  await once(front, "listening");
  const address = new URL(`postgres://postgres@127.0.0.1:${front.address().port}/postgres?sslmode=require`);
  const ask = (env) =>
    runStatement(
      address,
      "postgres",
      { sql: "select 1", parameters: [] },
      { env, signal: new AbortController().signal },
    );
  await expect(ask({})).rejects.toThrow(/self.signed/);
  expect((await ask({ OFFHOOK_TLS_CA: tls.cert })).rows).toEqual([["1"]]);
});

test("the build asks for the key of a query for many rows", () => {
  expect(problemsOf(sql("select 1", { type: "multiple" }))).toEqual(["setting key is required"]);
});

test.each(["postgres", "mysql"])("the signal drops a connection to a silent %s server", async (dialect) => {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const controller = new AbortController();
  const address = new URL(`${dialect}://u@127.0.0.1:${server.address().port}/d`);
  const outcome = runStatement(
    address,
    dialect,
    { sql: "select 1", parameters: [] },
    { env: {}, signal: controller.signal },
  ).catch((error) => error.message);
  await once(server, "connection");
  controller.abort();
  expect(await outcome).toMatch(/terminated unexpectedly|connection lost/i);
});
