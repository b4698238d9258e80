// Update.java in TypeScript, so that both turns carry the same data.
import { randomUUID } from "node:crypto";
import { action } from "offhook";

type Row = { id: string; name: string; balance: string };

const update = action(({ call: { session } }) => {
  const length = 10 * Number(session.get("kilobytes") ?? 4);
  const rows =
    session.get<Row[]>("rows") ??
    Array.from({ length }, (_, row) => ({ id: randomUUID(), name: `Customer number ${row}`, balance: "0" }));
  (rows[0] as Row).balance = String(Math.random());
  session.set("rows", rows);
});

export default { "bench.Update": update };
