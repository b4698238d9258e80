// DynamoDB's values, of the four types that the store uses.
import type { AttributeValue } from "@aws-sdk/client-dynamodb";
import { invalid, unsupported } from "./refusals.ts";

export type StoredItem = Readonly<Record<string, AttributeValue>>;

/** A copy, so that the table shares no bytes or sets with its clients. */
export function copyOf({ S, N, B, SS }: AttributeValue): AttributeValue {
  if (S !== undefined) return { S };
  if (N !== undefined) return { N };
  if (B !== undefined) return { B: new Uint8Array(B) };
  if (SS !== undefined) return { SS: [...SS] };
  throw unsupported("a value that is not a string, a number, bytes or a set of strings");
}

export function verifyValue({ N, SS }: AttributeValue): void {
  if (SS && (SS.length === 0 || new Set(SS).size < SS.length))
    throw invalid("a set is empty or has a member twice");
  if (N === undefined) return;
  const magnitude = Math.abs(Number(N));
  if (!(magnitude === 0 || (magnitude >= 1e-130 && magnitude < 1e126)))
    throw invalid(`${N} is not a number that DynamoDB can hold`);
  if (String(Number(N)) !== N) throw unsupported(`the number ${N}, which JavaScript writes otherwise`);
}

const SURROGATE = /[\ud800-\udfff]/;

/** By UTF-8 bytes, as DynamoDB orders strings. JavaScript's order differs only where there are surrogates. */
function compareText(one: string, other: string): number {
  if (SURROGATE.test(one) || SURROGATE.test(other))
    return Buffer.compare(Buffer.from(one), Buffer.from(other));
  return one < other ? -1 : Number(one > other);
}

/** NaN if `value` is missing or of another type, so that every comparison with it fails. */
export function compare(value: AttributeValue | undefined, { S, N }: AttributeValue): number {
  if (S !== undefined) return value?.S === undefined ? Number.NaN : compareText(value.S, S);
  if (N !== undefined) return Number(value?.N) - Number(N);
  throw unsupported("a comparison with bytes or a set");
}

export const bytesOf = ({ S, N, B, SS }: AttributeValue): number =>
  B?.length ?? (N ? 1 + Math.ceil(N.length / 2) : Buffer.byteLength(S ?? SS?.join("") ?? ""));
