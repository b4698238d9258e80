import { inflateRawSync } from "node:zlib";
import { DynamoDBClient, PutItemCommand, ScanCommand } from "@aws-sdk/client-dynamodb";

export const dynamoOf = ({ env }) =>
  new DynamoDBClient({
    region: env.AWS_REGION,
    endpoint: env.AWS_ENDPOINT_URL_DYNAMODB,
    credentials: { accessKeyId: "x", secretAccessKey: "x" },
  });

export async function itemsOf(server) {
  if (server.memory) return server.memory.table.items();
  const { Items } = await dynamoOf(server).send(new ScanCommand({ TableName: server.env.OFFHOOK_TABLE }));
  return Items;
}

/** Puts items back from a fixture, which has their binary attributes in base64. */
export async function restore(server, items) {
  const client = dynamoOf(server);
  for (const item of items) {
    const Item = JSON.parse(JSON.stringify(item), (key, value) =>
      key === "B" ? Buffer.from(value, "base64") : value,
    );
    await client.send(new PutItemCommand({ TableName: server.env.OFFHOOK_TABLE, Item }));
  }
}

function readable({ S, B }) {
  try {
    return S ?? inflateRawSync(B).toString();
  } catch {
    return Buffer.from(B ?? []).toString("latin1");
  }
}

/** All the text in the table, as someone who knows that it is compressed would read it. */
export const tableText = async (server) =>
  (await itemsOf(server)).flatMap((item) => Object.values(item).map(readable)).join("\n");
