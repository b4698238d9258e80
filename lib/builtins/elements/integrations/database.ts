import { actionElement, type ElementCall, type Environment, setting } from "../../../api.ts";
import { urlFor, variableFor } from "./configuration.ts";
import { failure, reasonOf } from "./failure.ts";
import { withinSizeLimit } from "./limits.ts";
import { type Dialect, statementOf } from "./sql/bind.ts";
import type { Result } from "./sql/connection.ts";
import { runStatement } from "./sql/pool.ts";
import { xmlEscaped } from "./template.ts";

function asXml({ columns, rows }: Result, maxRows: number): string {
  const names = columns.map((column) =>
    column.replace(/[^\p{L}\d_.-]/gu, "_").replace(/^(?![\p{L}_])/u, "_"),
  );
  const cells = (row: Result["rows"][number]): string =>
    names.map((name, at) => `<${name}>${xmlEscaped(row[at] ?? "")}</${name}>`).join("");
  return `<Results>${rows
    .slice(0, maxRows)
    .map((row) => `<Row>${cells(row)}</Row>`)
    .join("")}</Results>`;
}

/** PostgreSQL folds `select Grade` to `grade`, but an application from another engine reads `Grade`. */
const spellingsOf = (column: string, sql: string): string[] =>
  (sql.match(/\w+/g) ?? []).filter((word) => word !== column && word.toLowerCase() === column);

function recordsOf(names: readonly string[], rows: Result["rows"]): Record<string, string | null>[] {
  const records = rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at] ?? null])));
  withinSizeLimit("the result", JSON.stringify(records));
  return records;
}

function storeFirstRow(call: ElementCall, { columns, rows }: Result, sql: string): void {
  const [row = {}] = recordsOf(columns, rows.slice(0, 1));
  for (const [column, value] of Object.entries(row)) {
    call.setData(column, value ?? "", { anyCase: true });
    for (const name of spellingsOf(column, sql))
      if (!Object.hasOwn(row, name)) call.setData(name, value ?? "", { log: false });
  }
}

/** If two columns share a name, the last keeps it. The others get a number, so that Java can count the columns. */
function storeRows(call: ElementCall, { columns, rows }: Result, key: string): void {
  const names = columns.map((column, at) =>
    columns.includes(column, at + 1) ? `${column}#${at + 1}` : column,
  );
  call.session.set(key, recordsOf(names, rows));
}

function serverFor(jndiName: string, env: Environment): { url: URL; dialect: Dialect } {
  const url = urlFor("DATABASE", jndiName, ["postgres", "postgresql", "mysql", "mariadb"], env);
  return { url, dialect: url.protocol.startsWith("postgres") ? "postgres" : "mysql" };
}

export const database = actionElement({
  name: "Database",
  label: "Database",
  folder: "Integration",
  javaClass: "com.audium.server.action.database.DatabaseAction",
  description: "Runs one SQL statement on PostgreSQL or MySQL. Substituted text is bound as parameters.",
  backend: true,
  settings: {
    type: setting.choice(["single", "multiple", "insert", "update"], {
      default: "single",
      label: "Type",
      description: "`single` keeps the first row as element data, and `multiple` every row as session data",
    }),
    jndiName: setting.text({
      label: "JNDI Name",
      description: "Names the connection: `Bank` is the URL in `OFFHOOK_DATABASE_BANK`",
    }),
    key: setting.text({
      when: [{ type: "multiple" }],
      label: "Session Data Key",
      description: "The session variable that takes the list of rows",
    }),
    query: setting.template({ label: "SQL Query", description: "One statement" }),
    enableXmlResultSet: setting.boolean({
      default: true,
      label: "Result-Set XML",
      description: "Makes `xml_resultset`",
    }),
    maxRowsInXML: setting.integer({
      default: 50,
      min: 0,
      label: "Max Rows in XML",
      description: "The most rows that `xml_resultset` holds",
    }),
    clearPreviousRow: setting.boolean({
      default: false,
      label: "Clear Previous Row",
      description:
        "Removes the element's data before the query, so that finding no row leaves no earlier one",
    }),
  },
  data: {
    "<column>":
      "For `single`, each column of the first row, if there is one, found in any case. NULL is empty",
    num_rows_processed: "How many rows were fetched or changed",
    xml_resultset: "For `single` and `multiple`: `<Results><Row><column>…`. Not logged",
  },
  dependsOn({ jndiName }) {
    if (jndiName === undefined) return [];
    return [
      {
        name: `database ${variableFor("DATABASE", jndiName)}`,
        remedy: "Check its URL and password. A private one needs the params subnets and securityGroups.",
        async reach(context) {
          const { url, dialect } = serverFor(jndiName, context.env);
          await runStatement(url, dialect, { sql: "select 1", parameters: [] }, context);
          return "logged in";
        },
      },
    ];
  },
  async run(context) {
    const { call, env, settings } = context;
    const { url, dialect } = serverFor(settings.jndiName, env);
    const statement = statementOf(settings.query, dialect);
    if (settings.clearPreviousRow) call.clearData();
    const result = await runStatement(url, dialect, statement, context).catch((error) => {
      throw failure(
        "SQLException",
        `the database ${settings.jndiName} failed: ${reasonOf(error)}`,
        error?.code,
      );
    });
    call.setData("num_rows_processed", result.count, { log: false });
    if (settings.type === "insert" || settings.type === "update") return;

    if (settings.key === undefined) storeFirstRow(call, result, statement.sql);
    else storeRows(call, result, settings.key);
    if (settings.enableXmlResultSet)
      call.setData("xml_resultset", withinSizeLimit("xml_resultset", asXml(result, settings.maxRowsInXML)), {
        log: false,
      });
  },
});
