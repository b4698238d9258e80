// Loaded only on a stack that names a secret: the SDK's client is a twentieth of a cold start.
import { GetParameterCommand, SSMClient } from "@aws-sdk/client-ssm";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { clientOptions } from "./settings.ts";

export interface SecretStore {
  read(parameter: string): Promise<string | undefined>;
  close(): void;
}

export function openSecretStore(env: Environment): SecretStore {
  const client = new SSMClient(clientOptions(env, "SSM"));
  return {
    read: async (Name) =>
      (await client.send(new GetParameterCommand({ Name, WithDecryption: true }))).Parameter?.Value,
    close: () => client.destroy(),
  };
}
