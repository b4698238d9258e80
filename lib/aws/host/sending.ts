// Sends to the queue while a caller waits. A message that is lost can be sent again from the call's record.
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

/**
 * Returns false if the queue is slow to answer. Some wait is needed, because Lambda freezes the instance after its
 * reply.
 */
export const waitAtMost = (sending: Promise<boolean>, atMostMs = QUEUE_WAIT_MS): Promise<boolean> =>
  withinTime(Math.max(0, Math.min(QUEUE_WAIT_MS, atMostMs)), () => sending).catch(() => false);
