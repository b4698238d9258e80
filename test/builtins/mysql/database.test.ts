import { createConnection } from "mysql2/promise";
import { expect, onTestFinished, test, vi } from "vitest";
import { runStatement } from "../../../lib/builtins/elements/integrations/sql/pool.ts";
import { text } from "../../../lib/index.ts";
import { builtCall } from "../integrations/built.ts";
import { databaseCases, sql, x } from "../integrations/database-cases.ts";
import { sharedStack } from "../integrations/run.ts";
import { certificate } from "../integrations/servers.ts";
import { mariadb } from "./mariadb.ts";

const tls = await certificate("localhost");
const url = await mariadb(tls);
const { run } = sharedStack({
  OFFHOOK_DATABASE_TEST: url,
  OFFHOOK_DATABASE_WRONG: url.replace("p%40ss", "guess"),
  OFFHOOK_DATABASE_AS_JDBC: `jdbc:${url.replace("al:p%40ss@", "")}?user=al&password=p%40ss`,
});

databaseCases(run);

async function administrator() {
  const connection = await createConnection(url);
  onTestFinished(() => connection.end());
  return connection;
}

test("MySQL's own kinds of literal and comment", async () => {
  const query = text`select "a\\"${x}" as a, 'b\\'${x}' as \`it's\`, b'101' + 0 as c # it's ${x}`;
  const { data } = await run(sql(query, { jndiName: "As_Jdbc" }), { x: "\\" });
  expect(data).toMatchObject({ a: 'a"\\', "it's": "b'\\", c: "5" });
});

test("a procedure's first result is kept", async () => {
  const admin = await administrator();
  await admin.query(
    "create procedure twice(n int, s text) begin select n * 2 as n, s; select 0 as later; end",
  );
  await admin.query("create procedure quiet() begin end");
  for (const query of [text`call twice(${x}, '${x}');`, text`{call twice(${x}, '${x}')}`])
    expect((await run(sql(query), { x: "21" })).data).toMatchObject({
      n: "42",
      s: "21",
      num_rows_processed: "1",
    });
  expect((await run(sql("call quiet()"))).data.num_rows_processed).toBe("0");
});

test("a connection serves many calls, and is replaced once it is lost or old", async () => {
  const id = async () => (await run(sql("select connection_id() as id"))).data.id;
  const first = await id();
  expect(await id()).toBe(first);
  const admin = await administrator();
  await admin.query(`kill ${first}`);
  await vi.waitUntil(
    async () =>
      (await admin.query(`select 1 from information_schema.processlist where id = ${first}`))[0].length === 0,
  );
  const second = await id();
  expect(second).not.toBe(first);
  const now = Date.now;
  const thawed = vi.spyOn(Date, "now").mockImplementation(() => now() + 31_000);
  onTestFinished(() => thawed.mockRestore());
  expect(await id()).not.toBe(second);
});

test("a wrong password is an error that does not quote it", async () => {
  const { error } = await run(sql("select 1", { jndiName: "Wrong" }));
  expect(error).toContain("Access denied");
  expect(error).not.toContain("guess");
});

test("sslmode encrypts, and checks the certificate unless told not to", async () => {
  const cipher = async (mode, env = {}) => {
    const statement = { sql: "show session status like 'Ssl_cipher'", parameters: [] };
    const address = new URL(`${url.replace("127.0.0.1", "localhost")}?sslmode=${mode}`);
    return (await runStatement(address, "mysql", statement, { env, signal: new AbortController().signal }))
      .rows[0][1];
  };
  await expect(cipher("verify-full")).rejects.toThrow(/self.signed/);
  expect(await cipher("verify-full", { OFFHOOK_TLS_CA: tls.cert })).toContain("AES");
  expect(await cipher("no-verify")).toContain("AES");
  expect(await cipher("disable")).toBe("");
});

test("the driver works from a built application, and lets the process end", async () => {
  const app = `import { database, flow, hangUp, play, say, term } from "offhook";
    export default flow({ it: database({ jndiName: "Test", query: "select 6 * 7 as n" }), tell: play(say(term.element("it", "n"))) })
      .wire("it", { it: { done: "tell" }, tell: { done: hangUp } });`;
  expect(await builtCall({ "app.ts": app }, { OFFHOOK_DATABASE_TEST: url })).toEqual(["42"]);
});
