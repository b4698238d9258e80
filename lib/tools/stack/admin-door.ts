// The admin function of a local stack, which the commands find through a file in its data folder.
import { rmSync, writeFileSync } from "node:fs";
import type { adminHandler } from "../../aws/index.ts";
import { doorFile, type LocalDoor } from "./endpoint-file.ts";
import { serveInvoke } from "./invoke-server.ts";

/** Whoever can read the data folder can read its key, and nobody else gets in. Gives a function that closes it. */
export async function serveAdmin(
  handler: ReturnType<typeof adminHandler>,
  dataDir: string,
): Promise<() => Promise<void>> {
  const { endpoint, key, close } = await serveInvoke(async (payload) => ({
    failed: false,
    payload: JSON.stringify((await handler(JSON.parse(payload))) ?? null),
  }));
  writeFileSync(doorFile(dataDir), JSON.stringify({ endpoint, key } satisfies LocalDoor), { mode: 0o600 });
  return () => {
    rmSync(doorFile(dataDir), { force: true });
    return close();
  };
}
