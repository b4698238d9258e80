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

const present = (item: Item = {}): [string, Attribute][] =>
  Object.entries(item).filter((pair): pair is [string, Attribute] => pair[1] !== undefined);

const keyOf = ({ pk, sk }: Key): Record<string, AttributeValue> => ({ pk: { S: pk }, sk: { S: sk } });

/** DynamoDB refuses an empty map of names or values. */
function bindings(expression: string, values: readonly [string, Attribute][]) {
  const names = expression.match(/#\w+/g);
  return {
    ExpressionAttributeNames: names
      ? Object.fromEntries(names.map((name) => [name, name.slice(1)]))
      : undefined,
    ExpressionAttributeValues:
      values.length > 0
        ? Object.fromEntries(values.map(([name, value]) => [`:${name}`, pack(value)]))
        : undefined,
  };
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
    const { remove = [], when, values, load } = change;
    const [sets, adds, deletes] = [present(change.set), present(change.add), present(change.delete)];
    const clauses = {
      SET: sets.map(([name]) => `#${name} = :new_${name}`),
      REMOVE: remove.map((name) => `#${name}`),
      ADD: adds.map(([name]) => `#${name} :new_${name}`),
      DELETE: deletes.map(([name]) => `#${name} :new_${name}`),
    };
    const expression = Object.entries(clauses)
      .flatMap(([verb, parts]) => (parts.length > 0 ? `${verb} ${parts.join(", ")}` : []))
      .join(" ");
    const bound = [
      ...[...sets, ...adds, ...deletes].map(([name, value]): [string, Attribute] => [`new_${name}`, value]),
      ...present(values),
    ];
    const command = new UpdateItemCommand({
      TableName: this.#name,
      Key: keyOf(key),
      UpdateExpression: expression,
      ConditionExpression: when,
      ...bindings(`${expression} ${when ?? ""}`, bound),
      ReturnValues: load ? "ALL_NEW" : "NONE",
    });
    return this.#client.send(command).then(({ Attributes }) => unpack(Attributes), unlessRefused);
  }

  /** Does nothing if the condition fails. */
  async delete(key: Key, { when, values }: Pick<Change, "when" | "values"> = {}): Promise<void> {
    const input = { TableName: this.#name, Key: keyOf(key), ConditionExpression: when };
    await this.#client
      .send(new DeleteItemCommand({ ...input, ...bindings(when ?? "", present(values)) }))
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
      ...bindings(condition, present({ pk, prefix, from: between?.[0], to: between?.[1] })),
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
