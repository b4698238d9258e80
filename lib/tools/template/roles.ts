// A role for each function, from what the other subjects granted it and what the project adds.
import { allow, arnOf, policyDocument, ref } from "./cloudformation.ts";
import type { RoleSettings } from "./service.ts";
import { componentRunners, grant, idPrefix, roleId, type Subject } from "./stack.ts";

const ASSUMED_BY_LAMBDA = {
  Version: "2012-10-17",
  Statement: [{ Effect: "Allow", Principal: { Service: "lambda.amazonaws.com" }, Action: "sts:AssumeRole" }],
};

export const roles: Subject = (stack, { own }) => {
  const role = own.provider.iam?.role;
  const added: RoleSettings = role && typeof role === "object" ? role : {};
  // An account that demands a boundary of the project's own roles demands it of a new one too.
  const ownBoundary = own.resources?.Resources?.VoiceRole?.Properties?.PermissionsBoundary;
  grant(stack, componentRunners(stack), "own", ...(added.statements ?? []));
  for (const [name, { managedPolicies, policies, runsComponents }] of Object.entries(stack.functions)) {
    const log = arnOf(`${idPrefix(name)}LogGroup`);
    grant(stack, [name], "own", allow(["logs:CreateLogStream", "logs:PutLogEvents"], log));
    stack.resources[roleId(name)] = {
      Type: "AWS::IAM::Role",
      Properties: {
        AssumeRolePolicyDocument: ASSUMED_BY_LAMBDA,
        PermissionsBoundary: added.permissionsBoundary ?? ownBoundary,
        ManagedPolicyArns: [
          ...managedPolicies.map(ref),
          ...((runsComponents && added.managedPolicies) || []),
        ],
        Policies: Object.entries(policies).map(([PolicyName, statements]) => ({
          PolicyName,
          PolicyDocument: policyDocument(statements),
        })),
      },
    };
  }
};
