// The table, in memory. It answers the four operations that the store uses, and nothing in it expires.
import type {
  AttributeValue,
  DeleteItemInput,
  GetItemInput,
  GetItemOutput,
  QueryInput,
  QueryOutput,
  UpdateItemInput,
  UpdateItemOutput,
} from "@aws-sdk/client-dynamodb";
import { mapValues } from "../../../core/flow/record.ts";
import { type Action, Expressions } from "./expressions.ts";
import { invalid, serviceError, unsupported, verifyParameters } from "./refusals.ts";
import { bytesOf, compare, copyOf, type StoredItem } from "./values.ts";

const MAX_ITEM_BYTES = 400 * 1024;
const BOUND = ["TableName", "ExpressionAttributeNames", "ExpressionAttributeValues"];
const QUERY = ["IndexName", "KeyConditionExpression", "ScanIndexForward", "ConsistentRead", "Limit"];

/** The partition key, then the attributes that order a partition. The index holds these attributes alone. */
const TABLE_KEYS = ["pk", "sk"] as const;
const DUE_KEYS = ["dueShard", "dueAt", "pk", "sk"] as const;

function keyOf(key: StoredItem = {}): [pk: string, sk: string] {
  const [pk, sk] = [key.pk?.S, key.sk?.S];
  if (!pk || !sk || Object.keys(key).length > 2) throw invalid("a key is pk and sk, and neither is empty");
  if (Buffer.byteLength(pk) > 2048 || Buffer.byteLength(sk) > 1024) throw invalid("a key is too long");
  return [pk, sk];
}

const conditionFailed = (): Error =>
  serviceError("ConditionalCheckFailedException", "The conditional request failed");

const only = (item: StoredItem, names: readonly string[]): StoredItem =>
  Object.fromEntries(names.map((name) => [name, copyOf(item[name] as AttributeValue)]));

/** What an attribute holds after the action. */
function changed(old: AttributeValue | undefined, action: Action): AttributeValue | undefined {
  if (action.verb === "REMOVE") return undefined;
  const { verb, name, value } = action;
  if (verb === "SET") return value;
  if (old && !(value.SS ? old.SS : old.N)) throw invalid(`${verb} finds a value of another type in ${name}`);
  if (value.SS) {
    const members = new Set(old?.SS);
    for (const member of value.SS) members[verb === "ADD" ? "add" : "delete"](member);
    return members.size > 0 ? { SS: [...members] } : undefined;
  }
  const [one, other] = [Number(old?.N ?? 0), Number(value.N)];
  // DynamoDB adds in decimal.
  if (![one, other, one + other].every(Number.isSafeInteger)) throw unsupported("sums that may be rounded");
  return { N: String(one + other) };
}

function verifyItem(item: StoredItem): void {
  const { dueShard, dueAt } = item;
  if ((dueShard && !dueShard.S) || (dueAt && !dueAt.N))
    throw invalid("a key of the index has the wrong type");
  let bytes = 0;
  for (const [name, value] of Object.entries(item)) bytes += name.length + bytesOf(value);
  if (bytes > MAX_ITEM_BYTES) throw invalid("Item size to update has exceeded the maximum allowed size");
}

export class MemoryTable {
  /** Told the partition key of each item that is written. */
  onWrite: ((pk: string) => unknown) | undefined;
  readonly #partitions = new Map<string, Map<string, StoredItem>>();
  /** The items that have both keys of the `due` index. */
  readonly #due = new Set<StoredItem>();

  getItem(input: GetItemInput): GetItemOutput {
    verifyParameters(input, ["TableName", "Key", "ConsistentRead"]);
    const item = this.#find(...keyOf(input.Key));
    return { Item: item && mapValues(item, copyOf) };
  }

  updateItem(input: UpdateItemInput): UpdateItemOutput {
    verifyParameters(input, [...BOUND, "Key", "UpdateExpression", "ConditionExpression", "ReturnValues"]);
    const { ReturnValues = "NONE" } = input;
    if (ReturnValues !== "NONE" && ReturnValues !== "ALL_NEW") throw unsupported(ReturnValues);
    const expressions = new Expressions(input);
    const actions = expressions.update(input.UpdateExpression ?? "");
    const holds = expressions.condition(input.ConditionExpression);
    expressions.verifyAllUsed();
    if (actions.some(({ name }) => name === "pk" || name === "sk")) throw invalid("a key cannot be changed");
    const [pk, sk] = keyOf(input.Key);
    const old = this.#find(pk, sk);
    if (!holds(old)) throw conditionFailed();
    // Without a prototype, an attribute may have any name.
    const item = Object.assign(Object.create(null), old ?? { pk: { S: pk }, sk: { S: sk } });
    for (const action of actions) {
      const value = changed(item[action.name], action);
      if (value) item[action.name] = value;
      else delete item[action.name];
    }
    verifyItem(item);
    this.#put(pk, sk, item);
    this.onWrite?.(pk);
    return {
      Attributes:
        ReturnValues === "ALL_NEW" ? mapValues<AttributeValue, AttributeValue>(item, copyOf) : undefined,
    };
  }

  deleteItem(input: DeleteItemInput): object {
    verifyParameters(input, [...BOUND, "Key", "ConditionExpression"]);
    const expressions = new Expressions(input);
    const holds = expressions.condition(input.ConditionExpression);
    expressions.verifyAllUsed();
    const [pk, sk] = keyOf(input.Key);
    if (!holds(this.#find(pk, sk))) throw conditionFailed();
    this.#put(pk, sk, undefined);
    return {};
  }

  /** Only `Limit` ends a page here, where DynamoDB ends one at 1 MB too. */
  query(input: QueryInput): QueryOutput {
    verifyParameters(input, [...BOUND, ...QUERY, "ExclusiveStartKey"]);
    const { IndexName, ExclusiveStartKey: start, Limit = Number.POSITIVE_INFINITY } = input;
    if (IndexName !== undefined && IndexName !== "due") throw invalid(`there is no index ${IndexName}`);
    if (IndexName && input.ConsistentRead) throw invalid("a global index cannot be read consistently");
    if (Limit < 1) throw invalid("Limit must be 1 or more");
    const keys = IndexName ? DUE_KEYS : TABLE_KEYS;
    const expressions = new Expressions(input);
    const { partition, holds } = expressions.keyCondition(
      input.KeyConditionExpression ?? "",
      keys[0],
      keys[1],
    );
    expressions.verifyAllUsed();
    const direction = input.ScanIndexForward === false ? -1 : 1;
    const order = (one: StoredItem, other: StoredItem): number =>
      direction * keys.reduce((found, key) => found || compare(one[key], other[key] as AttributeValue), 0);
    const candidates = IndexName
      ? [...this.#due].filter(({ dueShard }) => dueShard?.S === partition)
      : [...(this.#partitions.get(partition)?.values() ?? [])];
    const page = candidates
      .filter((item) => holds(item) && (!start || order(item, start) > 0))
      .sort(order)
      .slice(0, Limit);
    const last = page[Limit - 1];
    return {
      Items: page.map((item) => (IndexName ? only(item, keys) : mapValues(item, copyOf))),
      LastEvaluatedKey: last && only(last, keys),
    };
  }

  items(): StoredItem[] {
    return [...this.#partitions.values()].flatMap((partition) => [...partition.values()]);
  }

  dropPartition(pk: string): void {
    for (const sk of this.#partitions.get(pk)?.keys() ?? []) this.#put(pk, sk, undefined);
  }

  #find(pk: string, sk: string): StoredItem | undefined {
    return this.#partitions.get(pk)?.get(sk);
  }

  #put(pk: string, sk: string, item: StoredItem | undefined): void {
    const partition = this.#partitions.get(pk) ?? new Map<string, StoredItem>();
    const old = partition.get(sk);
    if (old) this.#due.delete(old);
    if (item?.dueShard && item.dueAt) this.#due.add(item);
    if (item) partition.set(sk, item);
    else partition.delete(sk);
    if (partition.size > 0) this.#partitions.set(pk, partition);
    else this.#partitions.delete(pk);
  }
}
