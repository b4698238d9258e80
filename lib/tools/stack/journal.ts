// The embedded queue is in memory. Every job but a call's events is sent again if it is lost, so those wait on disk too.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Queue } from "../../aws/host/queue.ts";
import { withoutSecrets } from "../../core/engine/secrets.ts";

const PARTIAL = "partial";

/** Sends what an earlier process left in `folder`. Gives `drain` back, now also clearing what it has worked off. */
export async function journalled(
  queue: Queue,
  folder: string,
  drain: () => Promise<void>,
): Promise<() => Promise<void>> {
  mkdirSync(folder, { recursive: true });
  const send = queue.sendEvents.bind(queue);
  const sent = readdirSync(folder)
    .filter((file) => file !== PARTIAL)
    .sort();
  for (const file of sent) await send(JSON.parse(readFileSync(join(folder, file), "utf8")));
  queue.sendEvents = async (state) => {
    // By name, a call's files sort in the order of its events.
    const file = `${Buffer.from(state.id).toString("hex")}-${String(state.eventCount).padStart(9, "0")}.json`;
    writeFileSync(join(folder, PARTIAL), JSON.stringify(withoutSecrets(state)));
    renameSync(join(folder, PARTIAL), join(folder, file));
    await send(state);
    sent.push(file);
  };
  return async () => {
    const worked = sent.splice(0);
    await drain();
    for (const file of worked) rmSync(join(folder, file), { force: true });
  };
}
