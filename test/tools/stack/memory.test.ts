// The table and queue in memory, judged by dynalite and the embedded queue.
import { DynamoDBClient, ScanCommand, UpdateItemCommand } from "@aws-sdk/client-dynamodb";
import { DeleteMessageCommand, ReceiveMessageCommand, SendMessageCommand } from "@aws-sdk/client-sqs";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { createHost } from "../../../lib/aws/index.ts";
import { MemoryServices } from "../../../lib/tools/stack/memory/index.ts";
import { startServices } from "../../../lib/tools/stack/services.ts";

const memory = new MemoryServices();
const both = [memory, await startServices(undefined)];
const hosts = both.map(({ env, plugIn }) => createHost({ env, plugIn }));
afterAll(() => Promise.all([...hosts.map((host) => host.close()), ...both.map((one) => one.stop())]));

const outcomeOf = (promise) =>
  promise.then(
    (value) => ({ value }),
    ({ name }) => ({ error: name }),
  );

/** Gives the outcome, which must be the same in both tables. */
async function onBoth(act) {
  const [inMemory, embedded] = await Promise.all(hosts.map(({ table }) => outcomeOf(act(table))));
  expect(inMemory).toEqual(embedded);
  return inMemory;
}

const name = fc.constantFrom("a", "b", "c");
const scalar = fc.oneof(fc.integer({ min: -2, max: 11 }), fc.constantFrom("", "x", "xy", "é", "10"));
const members = fc.subarray(["m", "n", "o"], { minLength: 1 });
const bytes = fc.uint8Array({ minLength: 1, maxLength: 3 });
const sortKey = fc.constantFrom("a", "ab", "b", "B", "é", "\uffee", "😀");
const some = (value) => fc.dictionary(name, value, { maxKeys: 1, noNullPrototype: true });

const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    fc
      .tuple(name, fc.constantFrom("=", "<", "<=", ">", ">="), fc.constantFrom("v", "w"))
      .map(([attribute, sign, value]) => `#${attribute} ${sign} :${value}`),
    fc
      .tuple(fc.constantFrom("attribute_exists", "attribute_not_exists"), fc.constantFrom("a", "b", "pk"))
      .map(([test, attribute]) => `${test}(#${attribute})`),
    fc
      .tuple(tie("condition"), fc.constantFrom("AND", "OR"), tie("condition"), fc.boolean())
      .map(([one, word, other, closed]) =>
        closed ? `(${one} ${word} ${other})` : `${one} ${word} ${other}`,
      ),
  ),
}));

const guard = fc
  .tuple(fc.option(condition, { nil: undefined, freq: 2 }), scalar, scalar)
  .map(([when, v, w]) => ({
    when,
    values: { v: when?.includes(":v") ? v : undefined, w: when?.includes(":w") ? w : undefined },
  }));

const change = fc.record(
  {
    set: some(fc.oneof(scalar, scalar, members, bytes)),
    remove: fc.uniqueArray(name, { maxLength: 1 }),
    add: some(fc.oneof(fc.integer({ min: -2, max: 2 }), members)),
    delete: some(members),
    load: fc.boolean(),
  },
  { requiredKeys: [] },
);

const range = fc
  .tuple(
    fc.oneof(
      fc.constant({}),
      fc.record({ prefix: sortKey }),
      fc.record({ between: fc.tuple(sortKey, sortKey) }),
    ),
    fc.record({ descending: fc.boolean(), pageSize: fc.constantFrom(1, 2, undefined) }),
  )
  // dynalite orders the bounds as JavaScript does, where DynamoDB goes by bytes.
  .filter(([{ between }]) => !between?.includes("😀"))
  .map(([narrowed, paging]) => ({ ...narrowed, ...paging }));

const key = fc.oneof(fc.constant("a"), sortKey);
const update = fc.tuple(fc.constant("update"), key, change, guard);
const step = fc.oneof(
  { arbitrary: update, weight: 6 },
  fc.tuple(fc.constant("delete"), key, guard),
  fc.tuple(fc.constant("get"), key),
  fc.tuple(fc.constant("query"), range),
);

test("random writes, conditions and queries have the same outcome as in dynalite", async () => {
  const seen = new Set();
  let runs = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 40, maxLength: 40 }), async (steps) => {
    const pk = `run#${runs++}`;
    for (const [operation, sk, ...parts] of [...steps, ["query", {}]]) {
      const { value, error } = await onBoth((table) =>
        operation === "query"
          ? Array.fromAsync(table.query(pk, sk))
          : table[operation]({ pk, sk }, Object.assign({}, ...parts)),
      );
      seen.add(`${operation} ${error ?? (value ? "something" : "nothing")}`);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 20, endOnFailure: true });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      "update something",
      "update nothing",
      "update ValidationException",
      "get something",
    ]),
  );
});

test("the due index gives the same pages as items enter, move and leave", async () => {
  const keyOf = (number) => ({ pk: `due#${number}`, sk: "call" });
  for (let number = 0; number < 66; number++) {
    const set = { dueShard: number % 11 ? "0" : "1", dueAt: number % 13 ? (number * 37) % 101 : undefined };
    await onBoth((table) => table.update(keyOf(number), { set }));
  }
  await onBoth((table) => table.update(keyOf(1), { set: { dueAt: 500 } }));
  await onBoth((table) => table.update(keyOf(2), { remove: ["dueShard"] }));
  await onBoth((table) => table.delete(keyOf(3)));
  const pages = (shard, until) => onBoth((table) => Array.fromAsync(table.due(shard, until)));
  expect((await pages("0", 500)).value.map(({ length }) => length)).toEqual([25, 25, 3]);
  for (const until of [0, 47, 499]) await Promise.all([pages("0", until), pages("1", until)]);
});

test.each([
  ["an item over 400 KB", { set: { a: new Uint8Array(410_000) } }],
  ["an empty set", { add: { a: [] } }],
  ["a member twice", { set: { a: ["m", "m"] } }],
  ["NaN", { set: { a: Number.NaN } }],
  ["a number too large", { set: { a: 1e200 } }],
  ["a change of the key", { set: { sk: "b" } }],
  ["an index key of the wrong type", { set: { dueAt: "soon" } }],
  ["a value that is not used", { set: { a: 1 }, values: { b: 1 } }],
  ["a value that is not bound", { set: { a: 1 }, when: "#a = :b" }],
  ["an empty key", { set: { a: 1 } }, ""],
  ["a key over 1,024 bytes", { set: { a: 1 } }, "k".repeat(1025)],
])("the table in memory and the embedded DynamoDB both refuse %s", async (_, refused, sk = "a") => {
  expect(await onBoth((table) => table.update({ pk: "refused", sk }, refused))).toEqual({
    error: "ValidationException",
  });
});

test("what the store does not use is refused by name", async () => {
  const client = new DynamoDBClient({ region: "us-east-1", endpoint: memory.env.AWS_ENDPOINT_URL_DYNAMODB });
  memory.plugIn(client);
  const update = (UpdateExpression, value, more?) =>
    new UpdateItemCommand({
      TableName: "offhook",
      Key: { pk: { S: "unused" }, sk: { S: "a" } },
      UpdateExpression,
      ExpressionAttributeNames: { "#a": "a" },
      ExpressionAttributeValues: { ":v": value },
      ...more,
    });
  for (const [command, named] of [
    [new ScanCommand({ TableName: "offhook" }), "Scan"],
    [update("SET #a = #a + :v", { N: "1" }), 'the expression "SET #a = #a + :v"'],
    [update("SET #a = :v", { N: "1" }, { ConditionExpression: "#a <> :v" }), 'the expression "#a <> :v"'],
    [update("SET #a = :v", { BOOL: true }), "a value that is not"],
    [update("ADD #a :v", { N: "0.1" }), "sums that may be rounded"],
    [update("SET #a = :v", { N: "1" }, { ReturnValues: "ALL_OLD" }), "ALL_OLD"],
    [update("SET #a = :v", { N: "1" }, { Expected: {} }), "the parameter Expected"],
  ])
    await expect(client.send(command)).rejects.toThrow(`do not support ${named}`);
  expect(await hosts[0].table.get({ pk: "unused", sk: "a" })).toBeUndefined();
});

test("the queue gives each group's messages in order, and drops duplicates, as the embedded one does", async () => {
  const message = fc.record({ group: fc.constantFrom("a", "b", "c"), identity: fc.nat(5) });
  let runs = 0;
  async function delivered({ sqs, queueUrl: QueueUrl }, messages) {
    for (const [index, { group, identity }] of messages.entries()) {
      const ids = { MessageGroupId: group, MessageDeduplicationId: `${runs}:${group}:${identity}` };
      await sqs.send(new SendMessageCommand({ QueueUrl, MessageBody: `body ${index}`, ...ids }));
    }
    const groups = {};
    for (;;) {
      const { Messages = [] } = await sqs.send(
        new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10, AttributeNames: ["All"] }),
      );
      if (Messages.length === 0) return groups;
      for (const { Body, Attributes, ReceiptHandle } of Messages) {
        groups[Attributes.MessageGroupId] = [...(groups[Attributes.MessageGroupId] ?? []), Body];
        await sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }));
      }
    }
  }
  const property = fc.asyncProperty(fc.array(message, { minLength: 20, maxLength: 20 }), async (messages) => {
    runs++;
    const [inMemory, embedded] = await Promise.all(both.map((services) => delivered(services, messages)));
    expect(Object.keys(inMemory)).not.toEqual([]);
    expect(inMemory).toEqual(embedded);
  });
  await fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
});
