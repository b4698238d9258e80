import { createConnection } from "mysql2/promise";
import { expect, onTestFinished, test } from "vitest";
import { certificate, postgres } from "../../builtins/integrations/servers.ts";
import { mariadb } from "../../builtins/mysql/mariadb.ts";
import { jars } from "./jars.ts";
import { actionClass, runs, serveScenes, tells } from "./scenes.ts";

const tls = await certificate("localhost");
const [{ url, db }, mysql] = [await postgres(), await mariadb(tls)];
await db.exec("create table people (id int, name text); insert into people values (1, 'Ada'), (2, null)");

const SOURCE = `(javax.sql.DataSource) new javax.naming.InitialContext().lookup((String) data.getSessionData("name"))`;
const classes = [
  actionClass("Column", `data.setSessionData("out", data.getElementData("column0", "NAME"));`),
  actionClass(
    "Query",
    `try (java.sql.Connection connection = (${SOURCE}).getConnection()) {
      java.sql.ResultSet rows = connection.createStatement().executeQuery((String) data.getSessionData("sql"));
      data.setSessionData("out", rows.next() ? rows.getString(rows.getMetaData().getColumnCount()) : "none");
    }`,
  ),
  actionClass(
    "Steps",
    `javax.naming.Context env = (javax.naming.Context) new javax.naming.InitialContext().lookup("java:comp/env");
    java.sql.Connection connection = ((javax.sql.DataSource) env.lookup("jdbc/My")).getConnection();
    java.sql.Statement statement = connection.createStatement();
    statement.execute("create table if not exists notes (n int)");
    connection.setAutoCommit(false);
    statement.execute("insert into notes values (1)");
    connection.close();
    connection.close();
    try { connection.createStatement(); } catch (java.sql.SQLException closed) { data.setSessionData("out", statement.isClosed()); }`,
  ),
  actionClass(
    "Rows",
    `var rows = (com.audium.server.action.database.ResultSetList) data.getSessionData("rows");
    data.setSessionData("out", rows.size() + (rows.isEmpty() ? "" : " " + rows.getValue(0, "NAME") + " " + rows.getValue(1, 1)
      + " " + rows.getValue(1, 0) + " " + ((List<Map<String, Object>>) rows).get(0).get("Id")));
    data.setSessionData("copy", rows);`,
  ),
  actionClass(
    "Copy",
    `data.setSessionData("out", ((com.audium.server.action.database.ResultSetList) data.getSessionData("copy")).getValue(0, "Name"));`,
  ),
];
const fetches = (query, type = "multiple") => [
  `o.database(${JSON.stringify({ type, jndiName: "Bank-1", key: "rows", query })})`,
  ["done"],
];
const secure = mysql.replace("127.0.0.1", "localhost");
const { call } = await serveScenes(
  {
    shop: {
      classes,
      files: jars("postgresql", "mariadb-java-client"),
      scenes: {
        query: [runs("Query"), tells("out")],
        steps: [runs("Steps"), tells("out")],
        rows: [
          fetches("select id * 10 as id, name, id from people order by 3"),
          runs("Rows"),
          tells("out"),
          runs("Copy"),
          tells("out"),
        ],
        column: [fetches("select * from people where id = 1", "single"), runs("Column"), tells("out")],
        noRows: [fetches("select * from people where id = 0"), runs("Rows"), tells("out")],
      },
    },
  },
  {
    OFFHOOK_DATABASE_BANK_1: url,
    OFFHOOK_DATABASE_MY: mysql,
    OFFHOOK_DATABASE_CHECKED: `${secure}?sslmode=verify-full`,
    OFFHOOK_DATABASE_UNCHECKED: `${secure}?sslmode=no-verify`,
    OFFHOOK_DATABASE_PLAIN_ONLY: `${url}?sslmode=require`,
    OFFHOOK_DATABASE_ORACLE: "jdbc:oracle:thin:scott/tiger@127.0.0.1:1/db",
    OFFHOOK_TLS_CA: tls.cert,
  },
);

async function query(name, sql) {
  const { said, errors } = await call("query", [], { parameters: { name, sql } });
  return errors[0]?.message ?? said[0];
}

test.each(["java:comp/env/jdbc/Bank-1", "java:/comp/env/jdbc/bank_1", "jdbc/Bank-1"])(
  "%s is the configured database",
  async (name) => {
    expect(await query(name, "select name from people where id = 1")).toBe("Ada");
  },
);

test("a connection serves many calls, and one that the server has dropped is replaced unnoticed", async () => {
  const id = () => query("jdbc/My", "select connection_id()");
  const first = await id();
  expect(await id()).toBe(first);
  const admin = await createConnection(mysql);
  onTestFinished(() => admin.end());
  await admin.query(`kill ${first}`);
  const second = await id();
  expect(second).toMatch(/^\d+$/);
  expect(second).not.toBe(first);
});

test("closing a connection ends its statements and undoes its open transaction", async () => {
  expect((await call("steps")).said).toEqual(["true"]);
  expect(await query("jdbc/My", "select concat(count(*), ' ', @@autocommit + 0) from notes")).toBe("0 1");
});

test("sslmode encrypts, and never falls back to plain text", async () => {
  const cipher = "show session status like 'Ssl_cipher'";
  expect(await query("Checked", cipher)).toContain("AES");
  expect(await query("Unchecked", cipher)).toContain("AES");
  expect(await query("Plain_Only", "select 1")).toContain("SSL");
});

test("a missing variable or driver is named, and the URL is never quoted", async () => {
  expect(await query("java:comp/env/jdbc/Other", "select 1")).toContain("needs OFFHOOK_DATABASE_OTHER set");
  const message = await query("jdbc/Oracle", "select 1");
  expect(message).toContain("no JDBC driver takes the oracle URL in OFFHOOK_DATABASE_ORACLE");
  expect(message).not.toContain("tiger");
});

test("the Database element's rows are a ResultSetList, which can be stored again", async () => {
  expect((await call("rows")).said).toEqual(["2 Ada null 20 1", "Ada"]);
  expect((await call("noRows")).said).toEqual(["0"]);
});

test("Java finds a single row's column in any case", async () => {
  expect((await call("column")).said).toEqual(["Ada"]);
});
