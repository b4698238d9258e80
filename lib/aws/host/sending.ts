// Sending to the queue while a caller waits. The store can make up for any message that is not sent.
import { withinTime } from "../../core/engine/invoke.ts";
import type { Host } from "./host.ts";

const QUEUE_WAIT_MS = 2000;

export const wasSent = (
  host: Pick<Host, "report">,
  what: string,
  sending: Promise<unknown>,
): Promise<boolean> =>
  sending.then(
    () => true,
    (error) => {
      host.report(`the queue did not take ${what}`, error);
      return false;
    },
  );

/** False if the queue has not answered soon. Lambda freezes once it has replied, so some wait there must be. */
export const briefly = (sending: Promise<boolean>, atMostMs = QUEUE_WAIT_MS): Promise<boolean> =>
  withinTime(Math.max(0, Math.min(QUEUE_WAIT_MS, atMostMs)), () => sending).catch(() => false);
