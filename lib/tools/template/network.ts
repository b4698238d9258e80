// The private network of the functions that run components.
import { allow, localArn, type Statement } from "./cloudformation.ts";
import { grant, type Subject } from "./stack.ts";

const INTERFACES = allow(
  [
    "ec2:CreateNetworkInterface",
    "ec2:DescribeNetworkInterfaces",
    "ec2:DescribeSubnets",
    "ec2:DeleteNetworkInterface",
    "ec2:AssignPrivateIpAddresses",
    "ec2:UnassignPrivateIpAddresses",
  ],
  "*",
);

/** Lambda needs those actions on every resource. A function's own code does not, and only its requests carry this key. */
const NOT_FROM_CODE: Statement = {
  ...INTERFACES,
  Effect: "Deny",
  Condition: { ArnLike: { "lambda:SourceFunctionArn": localArn("lambda", "function:*") } },
};

export const network: Subject = (stack, { params, own }) => {
  for (const [name, { definition, runsComponents }] of Object.entries(stack.functions)) {
    if (runsComponents && params.subnets.length > 0)
      definition.vpc = { subnetIds: params.subnets, securityGroupIds: params.securityGroups };
    // Java needs the databases that a project has given `voice` a way to.
    else if (name === "java") definition.vpc = own.functions?.voice?.vpc;
    const { vpc } = { ...definition, ...own.functions?.[name] };
    const isInside = vpc === undefined ? own.provider.vpc : vpc;
    if (isInside) grant(stack, [name], "network", INTERFACES, NOT_FROM_CODE);
  }
};
