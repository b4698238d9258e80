// Partitions whose items are calls, sorted by when they began.
import type { Item, Range, Table } from "./table.ts";

/** A partition takes 1,000 writes a second, so a list of everyone's calls is spread over this many. */
const SHARDS = 16;

const stamp = (at: number): string => String(Math.max(0, Math.floor(at))).padStart(15, "0");

export const timelineKey = ({ id, startedAt }: { id: string; startedAt: number }): string =>
  `${stamp(startedAt)}#${id}`;

export const between = (from = 0, to = 10 ** 15 - 1): Range["between"] => [stamp(from), `${stamp(to)}$`];

export const shardOf = (partition: string, id: string): string =>
  `${partition}#${(Buffer.from(id, "base64url")[0] ?? 0) % SHARDS}`;

export const shardsOf = (partition: string): string[] =>
  Array.from({ length: SHARDS }, (_, shard) => `${partition}#${shard}`);

export interface Search<Found> extends Range {
  limit: number;
  now: number;
  /** Converts an item to a result, or returns undefined to skip it. */
  pick(item: Item): Found | undefined;
}

/** The first `limit` matches across partitions. DynamoDB removes expired items days late, so they are skipped here. */
export async function search<Found>(
  table: Table,
  partitions: readonly string[],
  { limit, now, pick, ...range }: Search<Found>,
): Promise<Found[]> {
  const lists = await Promise.all(
    partitions.map(async (partition) => {
      const found: [string, Found][] = [];
      for await (const item of table.query(partition, { ...range, pageSize: Math.min(1000, limit + 20) })) {
        const picked = Number(item.expires) * 1000 <= now ? undefined : pick(item);
        if (picked !== undefined && found.push([String(item.sk), picked]) >= limit) break;
      }
      return found;
    }),
  );
  return lists
    .flat()
    .sort(([first], [second]) => (first < second === Boolean(range.descending) ? 1 : -1))
    .slice(0, limit)
    .map(([, found]) => found);
}
