// What the Database element does alike on every engine. The JNDI name is Test.
import { beforeAll, expect, test } from "vitest";
import { database, onError, setValue, term, text } from "../../../lib/index.ts";

export const x = term.session("x");
export const sql = (query, settings = {}, options?) =>
  database({ jndiName: "Test", query, ...settings }, options);

export function databaseCases(run) {
  const rowsOf = async (query, value?) => {
    const { session, error } = await run(sql(query, { type: "multiple", key: "rows" }), { x: value ?? null });
    expect(error).toBeUndefined();
    return session.rows.map((row) => Object.values(row).join());
  };

  beforeAll(async () => {
    const { error } = await run({
      create: sql(
        "create table people (id bigint, name varchar(99), owes decimal(8,2), born date, rate float(7))",
        { type: "update" },
      ),
      fill: sql(
        `insert into people values (1, 'O''Hara & <Co>', 10.50, '1990-02-03', 1.1), (2, '100% Bo', null, null, null),
         (9007199254740993, 'Bob', 0, '2001-01-01', 0);`,
        { type: "insert" },
      ),
    });
    expect(error).toBeUndefined();
  });

  test("a single row becomes element data, as the engine writes it", async () => {
    const { data, log } = await run(sql(text`select * from people where id = ${x}`), { x: "1" });
    expect(data).toMatchObject({
      name: "O'Hara & <Co>",
      owes: "10.50",
      born: "1990-02-03",
      rate: "1.1",
      num_rows_processed: "1",
    });
    expect(log).toContain("it,data,owes,10.50");
    expect((await run(sql("select owes from people where id = 2"))).data.owes).toBe("");
    expect((await run(sql("select id from people where id > 2"))).data.id).toBe("9007199254740993");
  });

  test("a column is found as the query spells it", async () => {
    expect((await run(sql("Select Name from people where id = 2"))).data.Name).toBe("100% Bo");
  });

  test("no row sets no column", async () => {
    const { data } = await run(sql("select name from people where id = 0", { enableXmlResultSet: false }));
    expect(data).toEqual({ num_rows_processed: "0" });
  });

  test("many rows become session data, and XML that a script can read", async () => {
    const it = sql("select name, owes, 1 + 1 from people order by id", {
      type: "multiple",
      key: "rows",
      maxRowsInXML: 2,
    });
    const read = setValue({
      v: text`XpathUtil.eval(${term.element("it", "xml_resultset")}, "concat(count(//Row), /Results/Row/name)")`,
    });
    const { session, local } = await run({ it, read });
    expect(session.rows).toMatchObject([{ owes: "10.50" }, { name: "100% Bo", owes: null }, { name: "Bob" }]);
    expect(local.v).toBe("2O'Hara & <Co>");
  });

  test.each([
    ["in a pattern", text`name like '%${x}%'`, "Bo", ["100% Bo", "Bob"]],
    ["in a pattern, as a wildcard", text`name like '%${x}%'`, "%", ["100% Bo"]],
    ["in a pattern with its own escape", text`name LIKE '${x}%' ESCAPE '!'`, "100%", ["100% Bo"]],
    ["beside a quote", text`name = 'O''${x} & <Co>'`, "Hara", ["O'Hara & <Co>"]],
    ["in comments", text`id = 2 /* it's ${x} */ -- or '${x}\n and '?$1' <> ''`, "*/\n", ["100% Bo"]],
    ["from the Math element", text`id = ${x}`, "2.0", ["100% Bo"]],
    ["as a list", text`id in (${x})`, [1, 2], ["O'Hara & <Co>", "100% Bo"]],
    ["as the text of a list", text`id in (${x})`, "1, 2", ["O'Hara & <Co>", "100% Bo"]],
    [
      "as the text of a list of strings",
      text`name in (${x})`,
      "'Bob','O''Hara & <Co>'",
      ["O'Hara & <Co>", "Bob"],
    ],
    ["that only begins like a list", text`name in (${x})`, "'Bob') or ('a'='a'", []],
    ["as an empty list", text`id in (${x})`, [], []],
    ["as a date", text`born = DATE '${x}'`, "2001-01-01", ["Bob"]],
    ["as an interval", text`born + interval '${x}' day = '2001-01-03'`, "2", ["Bob"]],
    ["in a function", text`name = concat('B', '${x}')`, "ob", ["Bob"]],
    ["that is missing", text`${x} is null and id = 2`, undefined, ["100% Bo"]],
  ])("a value %s", async (_, condition, value, names) => {
    expect(await rowsOf(text`select name from people where ${condition} order by id`, value)).toEqual(names);
  });

  test("a value may be a limit", async () => {
    expect(await rowsOf(text`select id from people order by id limit ${x}`, "1")).toEqual(["1"]);
  });

  test.each(["' or '1'='1", "\\'; drop table people; --", "$1 ? __tag0__ 😀"])(
    "%j stays text",
    async (value) => {
      const { data, session } = await run(
        {
          add: sql(text`insert into people (id, name) values (7, '${x}')`, { type: "insert" }),
          find: sql(text`select name from people where name = ${x} and name like '${x}'`, {
            type: "multiple",
            key: "rows",
          }),
          it: sql(text`delete from people where name = '${x}'`, { type: "update" }),
        },
        { x: value },
      );
      expect([session.rows, data]).toEqual([[{ name: value }], { num_rows_processed: "1" }]);
    },
  );

  test.each([
    [text`select * from t_${x}`, "a tag in t_{…}, but a tag can only stand for a value"],
    [text`select * from people order by ${x} desc`, "a tag in place of a column or a condition"],
    [text`select * from people where ${x}`, "a tag in place of a column or a condition"],
    [x, "a tag can only stand for a value"],
    ["select 1; delete from people", "the database Test failed: "],
    ["select repeat('a', 300000) as wide", "the result is over the limit of 262144 bytes"],
  ])("%j is an error, and the next statement runs", async (query, cause) => {
    expect((await run(sql(query), { x: "people" })).error).toContain(cause);
    expect(await rowsOf("select count(*) from people")).toEqual(["3"]);
  });

  test("a handler for Java's SQLException takes a failure", async () => {
    const { exit, error } = await run(
      sql("select * from absent", {}, { handlers: { failed: onError("java.sql.SQLException") } }),
    );
    expect([exit, error]).toEqual(["failed", expect.stringContaining("absent")]);
  });
}
