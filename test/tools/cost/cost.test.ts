import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, offhook, root } from "../../support/cli.ts";

const prices = JSON.parse(readFileSync(join(root, "lib/tools/cost/prices.json"), "utf8"));
const pricesFile = (dollars) =>
  join(folderWith({ "prices.json": JSON.stringify({ ...prices, dollars }) }), "prices.json");
const amountsOf = ({ lines }) => Object.fromEntries(lines.map(({ item, amount }) => [item, amount]));

test("the bill follows what the calls used, at the prices given", () => {
  const free = Object.fromEntries(Object.keys(prices.dollars).map((item) => [item, { per: 1, price: 0 }]));
  const file = pricesFile({ ...free, httpApiRequests: { per: 1000, price: 2 } });
  const short = JSON.parse(
    offhook(["cost", "apps/bank", "--input", "dtmf:*", "--prices", file, "--json"]).stdout,
  );
  const long = JSON.parse(offhook(["cost", "apps/bank", "--json"]).stdout);
  expect(short.dollars).toBe(4);
  expect(amountsOf(short)).toMatchObject({
    httpApiRequests: 2000,
    lambdaRequests: 3000,
    queueRequests: 3000,
  });
  expect(amountsOf(long).httpApiRequests).toBe(7000);
  for (const item of ["writeUnits", "storedGbMonths", "logGb", "transferGb"]) {
    expect(amountsOf(short)[item], item).toBeGreaterThan(0);
    expect(amountsOf(long)[item], item).toBeGreaterThan(amountsOf(short)[item]);
  }
}, 120_000);

test("a price that is missing is named", () => {
  const { status, stderr } = offhook([
    "cost",
    "apps/bank",
    "--prices",
    pricesFile({ ...prices.dollars, readUnits: { price: "1" } }),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/prices\.json: dollars\.readUnits needs/)]);
});
