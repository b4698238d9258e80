// How long a request to DynamoDB or the queue is retried. Every write is safe to repeat.
import { setTimeout as sleep } from "node:timers/promises";

const PATIENCE_MS = 8000;
const LONGEST_PAUSE_MS = 500;

const attempt = (retries: number, began: number) => ({
  began,
  getRetryCount: () => retries,
  getRetryDelay: () => 0,
});

type Attempt = ReturnType<typeof attempt>;

/**
 * Retries for a length of time. The SDK's own strategy counts attempts, and under throttling gives up within a
 * second.
 */
export const patientRetries = {
  acquireInitialRetryToken: async (): Promise<Attempt> => attempt(0, performance.now()),
  async refreshRetryTokenForRetry(last: Attempt, { errorType }: { errorType: string }): Promise<Attempt> {
    if (errorType === "CLIENT_ERROR" || performance.now() - last.began > PATIENCE_MS)
      throw new Error("the request is not tried again");
    await sleep(Math.random() * Math.min(25 * 2 ** last.getRetryCount(), LONGEST_PAUSE_MS));
    return attempt(last.getRetryCount() + 1, last.began);
  },
  recordSuccess(): void {},
};
