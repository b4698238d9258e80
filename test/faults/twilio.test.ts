import { expect, test } from "vitest";
import { runSuite } from "./suite.ts";

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const PATIENCE_MS = 300_000;

test(
  "calls from Twilio go as they would without faults",
  async () => {
    const { calls, failures, killPoints } = await runSuite({
      seed: 1,
      numbers: upTo(12),
      lanes: 2,
      twilio: true,
      inMemory: true,
    });
    expect(failures).toEqual([]);
    expect(calls).toBe(12);
    expect(killPoints.filter((point) => point.includes("twilio"))).not.toEqual([]);
  },
  PATIENCE_MS,
);
