import { DynamoDBClient, PutItemCommand } from "@aws-sdk/client-dynamodb";
import { expect, test } from "vitest";
import { nextAddress, post, serve } from "../support/server.ts";
import stored from "./format-1.json" with { type: "json" };
import { line } from "./line.ts";

test("a call, its page, its flow and application data stored in format 1 open whole", async () => {
  const server = await serve({ line: line("Changed") });
  const { AWS_REGION: region, AWS_ENDPOINT_URL_DYNAMODB: endpoint, OFFHOOK_TABLE: TableName } = server.env;
  const client = new DynamoDBClient({
    region,
    endpoint,
    credentials: { accessKeyId: "x", secretAccessKey: "x" },
  });
  for (const item of stored.items) {
    const Item = JSON.parse(JSON.stringify(item), (key, value) =>
      key === "B" ? Buffer.from(value, "base64") : value,
    );
    await client.send(new PutItemCommand({ TableName, Item }));
  }
  const repeated = await post(server.url + stored.answered, { value: "11" });
  expect(repeated).toContain("Second?");
  expect(await post(nextAddress(repeated, server.url), { value: "22" })).toContain("Kept 1: 11 22");
  expect((await server.call(["dtmf:3", "dtmf:4"])).said.at(-1)).toBe("Changed 2: 3 4");
  expect(server.log).toContain(",start,parameter,callid=A1");
});
