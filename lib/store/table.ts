import {
  type AttributeValue,
  DeleteItemCommand,
  type DynamoDBClient,
  GetItemCommand,
  QueryCommand,
  UpdateItemCommand,
} from "@aws-sdk/client-dynamodb";
import { messageOf } from "../flow/problem.ts";
import { mapValues } from "../flow/record.ts";

export type Attribute = string | number | Uint8Array;
export type Item = Readonly<Record<string, Attribute | undefined>>;

export interface Key {
  pk: string;
  sk: string;
}

export interface Change {
  set?: Item;
  remove?: readonly string[];
  /** A condition expression. `#name` is the attribute of that name, and `:name` is taken from `values`. */
  when?: string;
  values?: Item;
  /** Give back the whole item as it is afterwards. */
  load?: boolean;
}

const pack = (value: Attribute): AttributeValue =>
  typeof value === "string" ? { S: value } : typeof value === "number" ? { N: String(value) } : { B: value };

const unpack = (item: Record<string, AttributeValue> = {}): Item =>
  mapValues(item, ({ S, N, B }) => (N === undefined ? (S ?? B) : Number(N)));

const present = (item: Item = {}): [string, Attribute][] =>
  Object.entries(item).filter((pair): pair is [string, Attribute] => pair[1] !== undefined);

const keyOf = ({ pk, sk }: Key): Record<string, AttributeValue> => ({ pk: { S: pk }, sk: { S: sk } });

/** The one table, in plain values. */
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
  async update(key: Key, { set, remove = [], when, values, load }: Change): Promise<Item | undefined> {
    const sets = present(set);
    const expression = [
      sets.length > 0 ? `SET ${sets.map(([name]) => `#${name} = :new_${name}`).join(", ")}` : "",
      remove.length > 0 ? `REMOVE ${remove.map((name) => `#${name}`).join(", ")}` : "",
    ]
      .join(" ")
      .trim();
    const bound = [
      ...sets.map(([name, value]): [string, Attribute] => [`new_${name}`, value]),
      ...present(values),
    ];
    const names = `${expression} ${when ?? ""}`.match(/#\w+/g) ?? [];
    const command = new UpdateItemCommand({
      TableName: this.#name,
      Key: keyOf(key),
      UpdateExpression: expression,
      ConditionExpression: when,
      ExpressionAttributeNames: Object.fromEntries(names.map((name) => [name, name.slice(1)])),
      ExpressionAttributeValues:
        bound.length > 0
          ? Object.fromEntries(bound.map(([name, value]) => [`:${name}`, pack(value)]))
          : undefined,
      ReturnValues: load ? "ALL_NEW" : "NONE",
    });
    try {
      return unpack((await this.#client.send(command)).Attributes);
    } catch (error) {
      if ((error as Error).name === "ConditionalCheckFailedException") return undefined;
      throw error;
    }
  }

  async delete(key: Key): Promise<void> {
    await this.#client.send(new DeleteItemCommand({ TableName: this.#name, Key: keyOf(key) }));
  }

  /** The partition keys that one shard of the `due` index holds up to an instant, a page at a time. */
  async *due(shard: string, until: number): AsyncGenerator<string[]> {
    let from: Record<string, AttributeValue> | undefined;
    do {
      const page = await this.#client.send(
        new QueryCommand({
          TableName: this.#name,
          IndexName: "due",
          KeyConditionExpression: "dueShard = :shard AND dueAt <= :until",
          ExpressionAttributeValues: { ":shard": pack(shard), ":until": pack(until) },
          ExclusiveStartKey: from,
          Limit: 25,
        }),
      );
      yield (page.Items ?? []).map((item) => String(unpack(item).pk));
      from = page.LastEvaluatedKey;
    } while (from);
  }
}

/** For the TTL attribute, which counts in seconds. */
export const expiry = (now: number, days: number): number => Math.ceil(now / 1000 + days * 86_400);
