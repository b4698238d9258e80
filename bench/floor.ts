// The least that a turn can cost: the same two DynamoDB requests, from a client set up alike, and a fixed page.
import { randomBytes } from "node:crypto";
import { DynamoDBClient, UpdateItemCommand } from "@aws-sdk/client-dynamodb";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import { clientOptions } from "../lib/aws/host/settings.ts";

const client = new DynamoDBClient(clientOptions(process.env, "DYNAMODB"));
const TableName = process.env.OFFHOOK_TABLE;
/** About what a turn of the bank stores. */
const [state, page] = [randomBytes(500), randomBytes(130)];
const body =
  '<vxml version="2.1" xmlns="http://www.w3.org/2001/vxml"><form><block><exit/></block></form></vxml>';

const namesOf = (list: string): Record<string, string> =>
  Object.fromEntries(list.split(" ").map((name) => [`#${name}`, name]));
const claimNames = namesOf("owner lease status turn closing pk");
const commitNames = namesOf("status turn state page lease deadline answeredAt expires owner");

export async function handler({ rawQueryString }: APIGatewayProxyEventV2): Promise<object> {
  const Key = { pk: { S: `floor#${rawQueryString}` }, sk: { S: "call" } };
  const number = (offset: number) => ({ N: String(Date.now() + offset) });
  const [owner, open, turn] = [{ S: String(Math.random()) }, { S: "open" }, { N: "1" }];
  await client.send(
    new UpdateItemCommand({
      TableName,
      Key,
      UpdateExpression: "SET #owner = :new_owner, #lease = :new_lease",
      ConditionExpression:
        "attribute_not_exists(#pk) OR #status = :open AND #turn = :turn AND attribute_not_exists(#closing) AND (#lease <= :now OR #owner = :owner)",
      ExpressionAttributeNames: claimNames,
      ExpressionAttributeValues: {
        ":new_owner": owner,
        ":new_lease": number(4000),
        ":open": open,
        ":turn": turn,
        ":now": number(0),
        ":owner": owner,
      },
      ReturnValues: "ALL_NEW",
    }),
  );
  await client.send(
    new UpdateItemCommand({
      TableName,
      Key,
      UpdateExpression:
        "SET #status = :status, #turn = :turn, #state = :state, #page = :page, #lease = :lease, #deadline = :deadline, #answeredAt = :at, #expires = :expires",
      ConditionExpression: "#owner = :owner",
      ExpressionAttributeNames: commitNames,
      ExpressionAttributeValues: {
        ":status": open,
        ":turn": turn,
        ":state": { B: state },
        ":page": { B: page },
        ":lease": { N: "0" },
        ":deadline": number(1_800_000),
        ":at": number(0),
        ":expires": number(1_800_000),
        ":owner": owner,
      },
      ReturnValues: "NONE",
    }),
  );
  return { statusCode: 200, headers: { "content-type": "text/xml" }, body };
}
