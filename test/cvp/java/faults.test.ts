import { expect, test } from "vitest";
import { JAVA_PLANS } from "../../faults/java.ts";
import { runSuite } from "../../faults/suite.ts";

const PATIENCE_MS = 300_000;

test(
  "calls with Java go as they would without faults, across deployments and on JVMs that are killed",
  async () => {
    const numbers = Array.from({ length: 36 }, (_, index) => index + 1);
    const { calls, failures, faults } = await runSuite({ seed: 1, numbers, lanes: 2, java: true });
    expect([calls, failures]).toEqual([36, []]);
    expect(Object.keys(faults)).toEqual(expect.arrayContaining(["JVM killed", "deployment", "rollback"]));
  },
  PATIENCE_MS,
);

test(
  "a JVM that dies in a component sends that call down its error path, and the next call gets a new one",
  async () => {
    const { calls, failures } = await runSuite({
      seed: 1,
      numbers: [1, 2],
      lanes: 1,
      java: true,
      plans: JAVA_PLANS,
    });
    expect([calls, failures]).toEqual([2, []]);
  },
  PATIENCE_MS,
);
