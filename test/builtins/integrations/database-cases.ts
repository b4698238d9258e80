// What the Database element does alike on every engine. The JNDI name is Test.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { joinText } from "../../../lib/core/flow/text.ts";
import { action, database, onError, setValue, term, text } from "../../../lib/index.ts";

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

  test("a column that the query does not spell is found in any case", async () => {
    const read = setValue({ v: text`${term.element("it", "NAME")} + ${term.element("it", "Id")}` });
    expect((await run({ it: sql("select * from people where id = 2"), read })).local.v).toBe("100% Bo2");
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

  /** `{a}` is a tag for the session data `a`. */
  const tagged = (query) =>
    joinText(query.split(/\{(\w+)\}/).map((piece, at) => (at % 2 ? term.session(piece) : piece)));

  test.each([
    ["{a} * 100", { a: "19.90" }, "1990.00"],
    ["case when {a} > {b} then 'yes' else 'no' end", { a: "100", b: "25" }, "yes"],
    ["case when {a} > {b} then 'yes' else 'no' end", { a: "010", b: "09" }, "yes"],
    ["{a}+{b}", { a: "10", b: 9 }, "19"],
    ["7 -{a}", { a: "-2" }, "9"],
    ["coalesce(null,{a},0)", { a: "19.90" }, "19.90"],
    ["{a}.{b} * 2", { a: "1", b: "05" }, "2.10"],
    ["concat({a}, {b})", { a: "007", b: "+12025550142" }, "007+12025550142"],
    ["(select count(*) from people where name = {a})", { a: "0" }, "0"],
    ["(select count(*) from people where id = {a} or id in ({b}))", { a: "1.5", b: "2, 2.5" }, "1"],
    [
      "(select count(*) from people where lower(name) <> {a} and {b} > {c})",
      { a: "5", b: "100", c: "25" },
      "3",
    ],
    ["(select count(*) from people where id > {a} and length({b}) = 3)", { a: "1.5", b: "123" }, "2"],
    ["case when {a} = {b} then 'same' else 'not' end", { a: "abc", b: "25" }, "not"],
    ["case when {a} = {b} or {b} in ('x') then 'same' else 'not' end", { a: "abc", b: "0" }, "not"],
    ["(select count(*) from people where lower(name) = {a} or upper(name) in ({a}))", { a: "0" }, "0"],
    ["case when {a} not in ({b}) then 'out' else 'in' end", { a: "1", b: "1.00, 2" }, "in"],
    ["substr('abc', {a})", { a: "2.0" }, "bc"],
    ["(select id from people order by id limit {a} offset {a})", { a: "1.0" }, "2"],
  ])("%s with %j gives %s", async (expression, session, value) => {
    const { data, error } = await run(sql(tagged(`select ${expression} as r`)), session);
    expect([error, data?.r]).toEqual([undefined, value]);
  });

  test("a number with leading zeros keeps them in a text column, and finds only its own row", async () => {
    const { data } = await run(
      {
        add: sql(tagged("insert into people (id, name) values (7, {a}), (7, {b})"), { type: "insert" }),
        it: sql(tagged("select count(*) as n, max(name) as name from people where name = {a}")),
        remove: sql(tagged("delete from people where name in ({a}, {b})"), { type: "update" }),
      },
      { a: "007", b: "7" },
    );
    expect(data).toMatchObject({ n: "1", name: "007" });
    expect(await rowsOf("select count(*) from people")).toEqual(["3"]);
  });

  test("numbers in tags give what the engine gives for the pasted text", async () => {
    const number = fc.oneof(
      fc.integer({ min: -120, max: 120 }).map(String),
      fc
        .tuple(fc.integer({ min: -20, max: 20 }), fc.constantFrom("0", "5", "90", "05"))
        .map((parts) => parts.join(".")),
      fc.constantFrom("2025550142", "0", "1", "2"),
    );
    const operand = fc.oneof(number, fc.constantFrom("007", "+5", "1e2", "9007199254740993", "00.50"));
    const operator = fc.constantFrom("+", "-", "*");
    const comparison = fc.constantFrom("<", "<=", "=", "<>", ">");
    const cases = fc.oneof(
      fc
        .tuple(operator, operator, operand, operand, operand)
        .map(([f, g, ...n]) => [`({a} ${f} {b}) ${g} {c} * 1.0`, ...n]),
      fc.tuple(number, operand).map((n) => ["{a} / 4 - {b} % 7", ...n]),
      fc
        .tuple(comparison, operand, operand)
        .map(([is, ...n]) => [`case when {a} ${is} {b} then 1 else 0 end`, ...n]),
      fc
        .tuple(operand, operand, operand)
        .map((n) => ["case when {a} between {b} and {c} then 1 else 0 end", ...n]),
      fc
        .tuple(fc.constantFrom("greatest", "least", "coalesce", "nullif"), number, number)
        .map(([name, ...n]) => [`${name}({a}, {b})`, ...n]),
      fc
        .tuple(number, number, number)
        .map((n) => ["case when {a} in ({b}, {c}) then abs({a}) else round({b}) end", ...n]),
      fc
        .tuple(fc.constantFrom("id", "owes"), comparison, operand)
        .map(([column, is, n]) => [`(select count(*) from people where ${column} ${is} {a})`, n]),
    );
    const session = {};
    const sample = fc.sample(cases, { seed: 13, numRuns: Number(process.env.RUNS ?? 120) });
    const pairs = sample.map(([expression, ...numbers], at) => {
      const names = numbers.map((value, place) =>
        Object.keys(Object.assign(session, { [`n${at}_${place}`]: value })).at(-1),
      );
      const filled = (write) =>
        `select ${expression.replace(/\{(\w)\}/g, (_, letter) => write(names["abc".indexOf(letter)]))} as r`;
      return { pasted: filled((name) => session[name]), tagged: tagged(filled((name) => `{${name}}`)) };
    });
    const resultsOf = async (form) => {
      const results = [];
      for (let from = 0; from < pairs.length; from += 40) {
        const some = pairs.slice(from, from + 40);
        const nodes = Object.fromEntries(some.map((pair, at) => [`q${at}`, sql(pair[form])]));
        const collect = action(({ call }) =>
          results.push(...some.map(({ pasted }, at) => [pasted, call.elementData(`q${at}`, "r")])),
        );
        expect((await run({ ...nodes, collect }, session)).error).toBeUndefined();
      }
      return results;
    };
    const expected = await resultsOf("pasted");
    expect(expected).toHaveLength(pairs.length);
    expect(await resultsOf("tagged")).toEqual(expected);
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
