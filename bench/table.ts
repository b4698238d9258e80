import { DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { clientOptions } from "../lib/aws/host/settings.ts";
import type { Store } from "./processes.ts";

/** Without the functions' timeouts, as it writes in bulk. */
export const clientOf = ({ env }: Store): DynamoDBClient =>
  new DynamoDBClient({ ...clientOptions(env, "DYNAMODB"), requestHandler: undefined });
