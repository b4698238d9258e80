// The grants to read the secrets under `<service>/<stage>/`.
import { allow, localArn, managedPolicy } from "./cloudformation.ts";
import { functionOf, grant, type Subject } from "./stack.ts";

export const secrets: Subject = (stack, { service, stage }) => {
  const names = `${service}/${stage}/*`;
  const parameters = [
    localArn("ssm", `parameter/${names}`),
    localArn("ssm", `parameter/aws/reference/secretsmanager/${names}`),
  ];
  stack.resources.Secrets = managedPolicy(
    allow(["ssm:GetParameter"], parameters),
    allow(["secretsmanager:GetSecretValue"], localArn("secretsmanager", `secret:${names}`)),
  );
  const readers = Object.keys(stack.functions).filter((name) =>
    functionOf(stack, name).managedPolicies.includes("Secrets"),
  );
  grant(stack, readers, "secret-batches", allow(["ssm:GetParameters"], parameters));
};
