// The judge of permissions: an IAM simulator that we did not write, which knows each action's kinds of resource.
import { runSimulation } from "@cloud-copilot/iam-simulate";
import { ACCOUNT } from "./deployment.ts";

/** @param byCode false for what Lambda itself does with a function's role. */
export async function allows({ role, policies, arn }, action, resource, byCode = true) {
  const response = await runSimulation(
    {
      identityPolicies: policies.map((policy, place) => ({ name: `policy${place}`, policy })),
      serviceControlPolicies: [],
      resourceControlPolicies: [],
      request: {
        action,
        principal: `arn:aws:iam::${ACCOUNT}:role/${role}`,
        resource: { accountId: ACCOUNT, resource },
        contextVariables: byCode ? { "lambda:SourceFunctionArn": arn } : {},
      },
    },
    {},
  );
  if (response.resultType === "error")
    throw new Error(`${role}: ${action} on ${resource}: ${JSON.stringify(response.errors)}`);
  return response.overallResult === "Allowed";
}
