import { setTimeout as sleep } from "node:timers/promises";

/** Calls `ask` with growing pauses until it returns a value or the time is up. It always asks at least once. */
export async function poll<Found>(
  forMs: number,
  ask: () => Promise<Found | undefined>,
): Promise<Found | undefined> {
  const until = performance.now() + forMs;
  for (let pause = 20; ; pause = Math.min(pause * 1.5, 250)) {
    const found = await ask();
    if (found !== undefined || performance.now() + pause > until) return found;
    await sleep(pause);
  }
}
