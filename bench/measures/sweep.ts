// A sweep must cost what is due, and not what is open.
import { BatchWriteItemCommand, GetItemCommand } from "@aws-sdk/client-dynamodb";
import { idOf, newToken } from "../../lib/aws/store/calls.ts";
import type { Bundles } from "../bundles.ts";
import { inParallel, Line } from "../calls.ts";
import { interleaved, type Measure, ratio, timed } from "../figures.ts";
import { startInstance, startStore } from "../processes.ts";
import { startApplications } from "../start.ts";
import { clientOf } from "../table.ts";

const BATCH = 25;
const EXPIRED = 100;

/** A table of its own, whose open calls are copies of a real one. */
async function among(open: number, bundles: Bundles) {
  const store = await startStore();
  await startApplications(bundles, store);
  const client = clientOf(store);
  const TableName = store.env.OFFHOOK_TABLE ?? "";
  const read = async (pk: string) =>
    (await client.send(new GetItemCommand({ TableName, Key: { pk: { S: pk }, sk: { S: "call" } } }))).Item;
  const [voice, sweeper] = [startInstance(bundles.voice, store), startInstance(bundles.sweep, store)];
  const line = new Line("queue");
  await line.send(voice);
  voice.stop();
  const real = await read(`call#${idOf(line.token)}`);
  const copy = async (count: number, dueAt: number): Promise<string[]> => {
    const keys = Array.from({ length: count }, () => `call#${idOf(newToken())}`);
    const due = { N: String(dueAt) };
    await inParallel(2, count / BATCH, (batch) => {
      const puts = keys.slice(batch * BATCH, (batch + 1) * BATCH).map((pk, index) => ({
        PutRequest: {
          Item: { ...real, pk: { S: pk }, dueShard: { S: String(index % 8) }, dueAt: due, deadline: due },
        },
      }));
      return client.send(new BatchWriteItemCommand({ RequestItems: { [TableName]: puts } }));
    });
    return keys;
  };
  await copy(open, Date.now() + 3_600_000);
  return {
    async sweep(): Promise<number> {
      const expired = await copy(EXPIRED, Date.now() - 1000);
      const ms = await timed(() => sweeper.invoke({}));
      for (const pk of expired)
        if ((await read(pk))?.status?.S !== "ending") throw new Error("the sweeper missed a call");
      return ms;
    },
    stop: () => [sweeper, store].map((child) => child.stop()),
  };
}

export const sweep: Measure = async (bundles) => {
  const tables = await Promise.all([among(20_000, bundles), among(2000, bundles)]);
  const times = await interleaved(7, ...tables.map((table) => table.sweep));
  for (const table of tables) table.stop();
  return [ratio("Sweep of 100 expired calls among 20,000 open, against 2,000", times, "ms", 1.2)];
};
