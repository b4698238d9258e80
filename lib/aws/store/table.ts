import {
  type AttributeValue,
  DeleteItemCommand,
  type DynamoDBClient,
  GetItemCommand,
  QueryCommand,
  type QueryCommandInput,
  UpdateItemCommand,
} from "@aws-sdk/client-dynamodb";
import { messageOf } from "../../core/flow/problem.ts";
import { mapValues } from "../../core/flow/record.ts";

/** An array is a set of strings. */
export type Attribute = string | number | Uint8Array | readonly string[];
export type Item = Readonly<Record<string, Attribute | undefined>>;

export interface Key {
  pk: string;
  sk: string;
}

export interface Change {
  set?: Item;
  remove?: readonly string[];
  /** Adds to a number, or puts members in a set. */
  add?: Item;
  /** Takes members out of a set. */
  delete?: Item;
  /** A condition expression. `#name` is the attribute of that name, and `:name` is taken from `values`. */
  when?: string;
  values?: Item;
  /** Give back the whole item as it is afterwards. */
  load?: boolean;
}

export interface Range {
  prefix?: string;
  between?: readonly [from: string, to: string];
  descending?: boolean;
  pageSize?: number;
}

function pack(value: Attribute): AttributeValue {
  if (typeof value === "string") return { S: value };
  if (typeof value === "number") return { N: String(value) };
  return value instanceof Uint8Array ? { B: value } : { SS: [...value] };
}

const unpack = (item: Record<string, AttributeValue> = {}): Item =>
  mapValues(item, ({ S, N, B, SS }) => (N === undefined ? (S ?? B ?? SS) : Number(N)));

const keyOf = ({ pk, sk }: Key): Record<string, AttributeValue> => ({ pk: { S: pk }, sk: { S: sk } });

/** The names and values that a request's expressions use. DynamoDB refuses an empty map, so each begins absent. */
class Bindings {
  ExpressionAttributeNames: Record<string, string> | undefined;
  ExpressionAttributeValues: Record<string, AttributeValue> | undefined;

  constructor(condition = "", values: Item = {}) {
    for (const name of condition.match(/(?<=#)\w+/g) ?? []) this.name(name);
    for (const [name, value] of Object.entries(values)) if (value !== undefined) this.value(name, value);
  }

  name(name: string): string {
    this.ExpressionAttributeNames ??= {};
    this.ExpressionAttributeNames[`#${name}`] = name;
    return `#${name}`;
  }

  value(name: string, value: Attribute): string {
    this.ExpressionAttributeValues ??= {};
    this.ExpressionAttributeValues[`:${name}`] = pack(value);
    return `:${name}`;
  }
}

function updateExpression({ set, remove = [], add, delete: members }: Change, bindings: Bindings): string {
  const clauses: string[] = [];
  const clause = (verb: string, item: Item | undefined, sign: string): void => {
    const parts: string[] = [];
    for (const [name, value] of Object.entries(item ?? {}))
      if (value !== undefined) parts.push(bindings.name(name) + sign + bindings.value(`new_${name}`, value));
    if (parts.length > 0) clauses.push(`${verb} ${parts.join(", ")}`);
  };
  clause("SET", set, " = ");
  if (remove.length > 0) clauses.push(`REMOVE ${remove.map((name) => bindings.name(name)).join(", ")}`);
  clause("ADD", add, " ");
  clause("DELETE", members, " ");
  return clauses.join(" ");
}

function unlessRefused(error: Error): undefined {
  if (error.name !== "ConditionalCheckFailedException") throw error;
}

/** The DynamoDB table, read and written as plain values. */
export class Table {
  readonly #client: DynamoDBClient;
  readonly #name: string;

  constructor(client: DynamoDBClient, name: string) {
    this.#client = client;
    this.#name = name;
    // "socket hang up" alone would not tell an operator where to look.
    client.middlewareStack.add(
      (next) => (request) =>
        next(request).catch((error: Error) => {
          throw Object.assign(error, { message: `DynamoDB table ${name}: ${messageOf(error)}` });
        }),
      { step: "initialize" },
    );
  }

  async get(key: Key): Promise<Item | undefined> {
    const { Item } = await this.#client.send(
      new GetItemCommand({ TableName: this.#name, Key: keyOf(key), ConsistentRead: true }),
    );
    return Item && unpack(Item);
  }

  /** Gives nothing if the condition fails. */
  async update(key: Key, change: Change): Promise<Item | undefined> {
    const { when, values, load } = change;
    const bindings = new Bindings(when, values);
    const expression = updateExpression(change, bindings);
    const command = new UpdateItemCommand({
      TableName: this.#name,
      Key: keyOf(key),
      UpdateExpression: expression,
      ConditionExpression: when,
      ...bindings,
      ReturnValues: load ? "ALL_NEW" : "NONE",
    });
    return this.#client.send(command).then(({ Attributes }) => unpack(Attributes), unlessRefused);
  }

  /** Does nothing if the condition fails. */
  async delete(key: Key, { when, values }: Pick<Change, "when" | "values"> = {}): Promise<void> {
    const input = { TableName: this.#name, Key: keyOf(key), ConditionExpression: when };
    await this.#client
      .send(new DeleteItemCommand({ ...input, ...new Bindings(when, values) }))
      .catch(unlessRefused);
  }

  async *#pages(input: Omit<QueryCommandInput, "TableName">): AsyncGenerator<Item[]> {
    let from: Record<string, AttributeValue> | undefined;
    do {
      const page = await this.#client.send(
        new QueryCommand({ ...input, TableName: this.#name, ExclusiveStartKey: from }),
      );
      yield (page.Items ?? []).map((item) => unpack(item));
      from = page.LastEvaluatedKey;
    } while (from);
  }

  /** One partition's items, by sort key. */
  async *query(pk: string, { prefix, between, descending, pageSize }: Range = {}): AsyncGenerator<Item> {
    const narrowed = between
      ? " AND #sk BETWEEN :from AND :to"
      : prefix
        ? " AND begins_with(#sk, :prefix)"
        : "";
    const condition = `#pk = :pk${narrowed}`;
    const pages = this.#pages({
      KeyConditionExpression: condition,
      ...new Bindings(condition, { pk, prefix, from: between?.[0], to: between?.[1] }),
      ScanIndexForward: !descending,
      ConsistentRead: true,
      Limit: pageSize,
    });
    for await (const page of pages) yield* page;
  }

  /** The partition keys that one shard of the `due` index holds up to an instant, a page at a time. */
  async *due(shard: string, until: number): AsyncGenerator<string[]> {
    const pages = this.#pages({
      IndexName: "due",
      KeyConditionExpression: "dueShard = :shard AND dueAt <= :until",
      ExpressionAttributeValues: { ":shard": pack(shard), ":until": pack(until) },
      Limit: 25,
    });
    for await (const page of pages) yield page.map(({ pk }) => String(pk));
  }
}

/** For the TTL attribute, which counts in seconds. */
export const expiry = (now: number, days: number): number => Math.ceil(now / 1000 + days * 86_400);
