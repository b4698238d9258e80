// The grants to read the secrets under `<service>/<stage>/`.
import { allow, localArn, managedPolicy } from "./cloudformation.ts";
import { grant, type Subject, withManagedPolicy } from "./stack.ts";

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
  grant(
    stack,
    withManagedPolicy(stack, "Secrets"),
    "secret-batches",
    allow(["ssm:GetParameters"], parameters),
  );
};
