// How long a request to DynamoDB or the queue is retried. Every write is safe to repeat.
import { setTimeout as sleep } from "node:timers/promises";

const RETRY_FOR_MS = 8000;
const LONGEST_PAUSE_MS = 500;

const retryToken = (retries: number, began: number) => ({
  began,
  getRetryCount: () => retries,
  getRetryDelay: () => 0,
});

type RetryToken = ReturnType<typeof retryToken>;

/**
 * Retries for a length of time. The SDK's own strategy counts attempts, and under throttling gives up within a
 * second.
 */
export const timedRetries = {
  acquireInitialRetryToken: async (): Promise<RetryToken> => retryToken(0, performance.now()),
  async refreshRetryTokenForRetry(
    last: RetryToken,
    { errorType }: { errorType: string },
  ): Promise<RetryToken> {
    if (errorType === "CLIENT_ERROR" || performance.now() - last.began > RETRY_FOR_MS)
      throw new Error("the request is not tried again");
    await sleep(Math.random() * Math.min(25 * 2 ** last.getRetryCount(), LONGEST_PAUSE_MS));
    return retryToken(last.getRetryCount() + 1, last.began);
  },
  recordSuccess(): void {},
};
