// Parameter Store, as a request handler for the SDK.
import { errorReply, replyOf } from "./wire.ts";

export const KEY = "sesame";
export const PAYMENT_TOKEN = "t0ken";
export const SECRET_ENV = { OFFHOOK_KEY: "ssm:/ivr/key", PAYMENT_TOKEN: "secretsmanager:ivr/payment" };
export const SECRET_FAULTS = ["secret store silent", "secret store throttled"];

const VALUES = { "/ivr/key": KEY, "/aws/reference/secretsmanager/ivr/payment": PAYMENT_TOKEN };
const parameterOf = (Name) => ({ Name, Value: VALUES[Name] });

async function answer(invocation, { Name, Names }) {
  const { trial, instance, label } = invocation;
  await invocation.awake();
  // Silence costs an instance without values real seconds, so test/aws/secret-store.test.ts covers that.
  if (trial.secretStoreSilent && instance.secretsRead.size === Object.keys(VALUES).length)
    await new Promise(() => {});
  const asked = trial.next(`secrets of ${label}`);
  if (asked <= 3 && trial.meets("secret store throttled", 2, label, asked))
    return errorReply(400, "ThrottlingException");
  if (Names && !trial.stack.readsSecretsInBatches) return errorReply(400, "AccessDeniedException");
  for (const name of Names ?? [Name]) instance.secretsRead.add(name);
  return replyOf(200, Names ? { Parameters: Names.map(parameterOf) } : { Parameter: parameterOf(Name) });
}

export const secretStore = (invocationOf) => ({
  handle: async ({ body }) => ({
    response: await answer(invocationOf(), JSON.parse(new TextDecoder().decode(body))),
  }),
});
