// From what calls used to what AWS would charge for a thousand of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../core/flow/problem.ts";
import { decode } from "../../cvp/xml/decode.ts";
import { ROOT } from "../root.ts";

export const ITEMS = {
  httpApiRequests: "HTTP API requests",
  lambdaRequests: "Lambda requests",
  lambdaGbSeconds: "Lambda GB-seconds",
  writeUnits: "DynamoDB write units",
  readUnits: "DynamoDB read units",
  storedGbMonths: "DynamoDB GB-months",
  queueRequests: "SQS requests",
  logGb: "CloudWatch Logs GB",
  transferGb: "Data transfer GB",
} as const;

type Item = keyof typeof ITEMS;
export type Usage = Record<Item, number>;

interface Prices {
  asOf: string;
  where: string;
  dollars: Record<Item, { per: number; price: number }>;
}

const NAMES = Object.keys(ITEMS) as Item[];

export const noUsage = (): Usage => Object.fromEntries(NAMES.map((name) => [name, 0])) as Usage;

export function readPrices(file = join(ROOT, "lib/tools/cost/prices.json")): Prices {
  try {
    const prices: Prices = JSON.parse(decode(readFileSync(file)));
    for (const name of NAMES) {
      const { per, price } = Object(prices.dollars?.[name]);
      if (!(typeof per === "number" && per > 0 && typeof price === "number" && price >= 0))
        throw new Error(`dollars.${name} needs the numbers "per" and "price"`);
    }
    return prices;
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`);
  }
}

export function billOf(usage: Usage, calls: number, { asOf, where, dollars }: Prices) {
  const lines = NAMES.map((item) => {
    const amount = (usage[item] / calls) * 1000;
    return { item, amount, dollars: (amount / dollars[item].per) * dollars[item].price };
  });
  return { asOf, where, lines, dollars: lines.reduce((sum, line) => sum + line.dollars, 0) };
}
