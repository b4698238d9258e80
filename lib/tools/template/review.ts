// What is wrong with a service once the project's file and the stack are merged.
import { defines, type Service } from "./service.ts";
import { type Inputs, roleId, type Stack, withForeignRoles } from "./stack.ts";

/** Why the service must not be deployed, though it may be packaged. */
export function accessFault({ provider, functions }: Service): string | undefined {
  const {
    OFFHOOK_KEY: key,
    OFFHOOK_ALLOW: allow,
    OFFHOOK_ACCESS: access,
  } = { ...provider.environment, ...functions?.voice?.environment };
  if (key && !/^(?:ssm|secretsmanager):./.test(String(key)))
    return 'the param "key" must name a secret, as in ssm:/offhook/prod/key, and not hold one';
  if (key || allow || access === "open" || access === undefined) return undefined;
  // The voice function then turns every call away, and only Twilio's get in.
  if (functions?.twilio?.environment?.OFFHOOK_TWILIO_TOKEN) return undefined;
  return 'anyone could start calls on this stack. Set the param "key" or "allow", or set "access" to "open"';
}

/** A function that cannot read its key or token refuses every call, and nothing shows that before the first one. */
function unreadableSecrets({ own, params, service, stage }: Inputs): string[] {
  const folder = `${service}/${stage}/`;
  const readable = [`ssm:/${folder}`, `secretsmanager:${folder}`];
  const hasOwnGrant = /ssm:|secretsmanager:/.test(JSON.stringify(own.provider.iam ?? {}));
  const isUnreadable = (secret: string): boolean =>
    /^(?:ssm|secretsmanager):/.test(secret) &&
    !hasOwnGrant &&
    !readable.some((start) => secret.startsWith(start));
  const readers = [
    ["key", "voice"],
    ["twilioToken", "twilio"],
  ] as const;
  return readers
    .filter(([param]) => isUnreadable(params[param]))
    .map(
      ([param, reader]) =>
        `the param "${param}" names a secret outside ${folder}, which the ${reader} function may not read`,
    );
}

/** Where the project's file keeps a part of the stack from working. */
export function conflictsOf(stack: Stack, inputs: Inputs): string[] {
  const { own, params } = inputs;
  const conflicts = withForeignRoles(stack, inputs).map(
    (name) => `the function ${name} has a role of your own, which must allow all that ${roleId(name)} does`,
  );
  if (params.provisionedConcurrency > 0 && params.balancerVpc && defines(own, "BalancerTarget"))
    conflicts.push("calls through the balancer get no warm instances while the file defines BalancerTarget");
  return [...conflicts, ...unreadableSecrets(inputs)];
}
