import { inflateRawSync, inflateSync } from "node:zlib";
import { DynamoDBClient, PutItemCommand, ScanCommand } from "@aws-sdk/client-dynamodb";

const dynamoOf = ({ env }) =>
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

/** A call's state, inflated with the dictionary that its record names. */
function stateOf({ packing, state }, items) {
  if (!packing || !state) return "";
  const { bytes } = items.find(({ pk }) => pk.S === `dictionary#${packing.S.split(":")[1]}`);
  return inflateSync(state.B, { dictionary: Buffer.from(JSON.parse(readable(bytes)).state) }).toString();
}

/** All the text in the table, as someone who knows how it is compressed would read it. */
export async function tableText(server) {
  const items = await itemsOf(server);
  return items.flatMap((item) => [...Object.values(item).map(readable), stateOf(item, items)]).join("\n");
}
