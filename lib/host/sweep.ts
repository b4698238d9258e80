// The scheduled function: it ends silent calls, and has ends that were left halfway finished.
import type { Context } from "aws-lambda";
import { markEnding } from "../engine/end.ts";
import type { CallState } from "../engine/state.ts";
import { END_GRACE_MS } from "../store/calls.ts";
import type { Host } from "./host.ts";

const STOP_MARGIN_MS = 5000;

async function visit(host: Host, id: string): Promise<void> {
  const { calls, queue } = host;
  // The index lags, so only the record itself is believed.
  const record = await calls.get(id);
  const now = host.now();
  if (!record || record.status === "ended") return;
  if (record.status === "ending") {
    if (await calls.pushDue(record, now + END_GRACE_MS)) await queue.sendEnd(id, now);
    return;
  }
  if (record.deadline > now && !record.closing) return void (await calls.pushDue(record, record.deadline));
  const claim = await calls.claimSilent(record);
  if (!claim) return;
  const call = await host.open(claim.record.state() as CallState, () => 0);
  if (claim.record.closing) markEnding(call, "hangup", "normal");
  else markEnding(call, "app_session_complete", "timeout");
  if (await calls.commit(claim, call.state, 0)) await queue.sendEnd(id);
}

export const sweepHandler =
  (host: Host) =>
  async (_event: unknown, context: Context): Promise<void> => {
    await Promise.all(
      host.calls.due().map(async (shard) => {
        for await (const ids of shard) {
          await Promise.all(
            ids.map((id) => visit(host, id).catch((error) => host.report(`call ${id} was not swept`, error))),
          );
          if (context.getRemainingTimeInMillis() < STOP_MARGIN_MS) return;
        }
      }),
    );
  };
