// Flows by content hash, so that a call finishes on the flow it began on.
import { FLOW_FORMAT, type Flow } from "../../core/flow/graph.ts";
import { compress, expand, inFormat, shortDigest } from "./packing.ts";
import type { Key, Table } from "./table.ts";

const PART_BYTES = 350_000;

const keyOf = (hash: string, part: number): Key => ({ pk: `flow#${hash}`, sk: String(part) });

export const hashOf = (flow: Flow): string => shortDigest("flow", JSON.stringify(flow));

export async function saveFlow(table: Table, hash: string, flow: Flow): Promise<void> {
  if (await table.get(keyOf(hash, 0))) return;
  const packed = compress(flow);
  const parts = Math.ceil(packed.length / PART_BYTES);
  // Part 0 is written last, so that its presence shows that all the parts are stored.
  for (let part = parts - 1; part >= 0; part--) {
    await table.update(keyOf(hash, part), {
      set: { parts, bytes: packed.subarray(part * PART_BYTES, (part + 1) * PART_BYTES) },
    });
  }
}

export async function loadFlow(table: Table, hash: string): Promise<Flow> {
  const pieces: Uint8Array[] = [];
  for (let parts = 1; pieces.length < parts; ) {
    const item = await table.get(keyOf(hash, pieces.length));
    if (!item) throw new Error(`the flow ${hash} is not in the table`);
    parts = Number(item.parts);
    pieces.push(item.bytes as Uint8Array);
  }
  return inFormat("the flow", FLOW_FORMAT, expand<Flow>(Buffer.concat(pieces)));
}
