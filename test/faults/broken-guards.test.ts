// The suite must notice when a guard of the product is taken away.
import { expect, test } from "vitest";
import { PLANS } from "./caller.ts";
import { runSuite, upTo } from "./suite.ts";
import { Trial } from "./trial.ts";

const PATIENCE_MS = 300_000;

/** Takes a clause out of the conditions on a call's record, with the names and values that only it used. */
const without = (clause) => (input) => {
  if (input.Key?.sk.S !== "call" || !clause.test(input.ConditionExpression)) return;
  input.ConditionExpression = input.ConditionExpression.replace(clause, "attribute_exists(#pk)");
  input.ExpressionAttributeNames["#pk"] = "pk";
  const used = `${input.UpdateExpression} ${input.ConditionExpression}`.match(/[#:]\w+/g);
  for (const map of [input.ExpressionAttributeNames, input.ExpressionAttributeValues])
    for (const name of Object.keys(map)) if (!used.includes(name)) delete map[name];
};

// Each begins with a call that is known to show the loss, and goes on to others with many faults should the dice change.
test.each([
  ["a claim's check of the lease", /\(#lease <= :now OR #owner = :owner\)/, 40, /ran twice without a crash/],
  ["a write's check of its claim", /^#owner = :owner$/, 7, /the caller heard|the log of/],
])(
  "the suite fails without %s",
  async (_, clause, first, problem) => {
    const found = ({ failures }) => failures.some(({ problems }) => problem.test(problems.join()));
    const numbers = upTo(400).filter(
      (number) => number >= first && new Trial(0, 1, number, () => PLANS[0]).odds > 0.1,
    );
    expect(
      found(
        await runSuite({
          seed: 1,
          numbers,
          lanes: 1,
          plans: [PLANS[0]],
          tamper: without(clause),
          until: found,
        }),
      ),
    ).toBe(true);
  },
  PATIENCE_MS,
);

test(
  "the suite fails if a function has only the code that it was deployed with",
  async () => {
    const found = ({ failures }) => failures.some(({ problems }) => problems.join().includes("two editions"));
    expect(
      found(
        await runSuite({
          seed: 1,
          numbers: upTo(200),
          lanes: 1,
          archives: false,
          until: found,
        }),
      ),
    ).toBe(true);
  },
  PATIENCE_MS,
);
