// The stack while it is being put together. Each subject adds its part.
import { isDeepStrictEqual } from "node:util";
import { arnOf, type Intrinsic, type Resource, ref, type Statement, type Value } from "./cloudformation.ts";
import type { Params } from "./params.ts";
import type { FunctionDefinition, Output, Provider, Service } from "./service.ts";

export interface Inputs {
  service: string;
  stage: string;
  params: Params;
  /** The names of the files that the build wrote, such as `java.zip`. */
  built: readonly string[];
  /** What the project's `serverless.yml` says. */
  own: Service;
}

export interface StackFunction {
  definition: FunctionDefinition & Required<Pick<FunctionDefinition, "timeout" | "environment" | "events">>;
  /** It then gets the project's permissions and network, and may invoke Java. */
  runsComponents: boolean;
  /** The logical ids of the managed policies of its role. */
  managedPolicies: string[];
  /**
   * The inline policies of its role, by name. A role that a project defines itself gains those whose names it lacks, so a
   * new grant needs a new name: a statement added to `own` or to a managed policy would never reach that project.
   */
  policies: Record<string, Statement[]>;
}

export interface Stack {
  provider: Provider & { environment: Record<string, Value> };
  functions: Record<string, StackFunction>;
  resources: Record<string, Resource>;
  outputs: Record<string, Output>;
}

export type Subject = (stack: Stack, inputs: Inputs) => void;

/** Serverless begins the logical ids of a function's resources with this, as in `VoiceLogGroup`. */
export const idPrefix = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
export const functionId = (name: string): string => `${idPrefix(name)}LambdaFunction`;
export const roleId = (name: string): string => `${idPrefix(name)}Role`;

/** The functions that the project's file gives some other role, to which the stack can grant nothing. */
export const withForeignRoles = (stack: Stack, { own }: Inputs): string[] =>
  Object.keys(stack.functions).filter((name) => {
    const role = own.functions?.[name]?.role ?? roleId(name);
    return ![roleId(name), arnOf(roleId(name))].some((ours) => isDeepStrictEqual(ours, role));
  });

export const withManagedPolicy = (stack: Stack, id: string): string[] =>
  Object.keys(stack.functions).filter((name) => functionOf(stack, name).managedPolicies.includes(id));

export const metricNamespace = ({ service, stage }: Inputs): string => `${service}/${stage}`;

export function functionOf(stack: Stack, name: string): StackFunction {
  const found = stack.functions[name];
  if (!found) throw new Error(`the stack has no function ${name} yet`);
  return found;
}

export const componentRunners = (stack: Stack): string[] =>
  Object.keys(stack.functions).filter((name) => functionOf(stack, name).runsComponents);

/** Adds statements to the inline policy called `policy` in each function's role. */
export function grant(stack: Stack, names: string[], policy: string, ...statements: Statement[]): void {
  for (const { policies } of names.map((name) => functionOf(stack, name)))
    policies[policy] = [...(policies[policy] ?? []), ...statements];
}

/** The ARN to invoke a function by. Warm instances and snapshots serve only the alias that Serverless makes for them. */
export function invocationArn(stack: Stack, { own }: Inputs, name: string): Intrinsic {
  const { provisionedConcurrency, snapStart } = {
    ...functionOf(stack, name).definition,
    ...own.functions?.[name],
  };
  if (provisionedConcurrency) return ref(`${idPrefix(name)}ProvConcLambdaAlias`);
  return snapStart ? ref(`${idPrefix(name)}SnapStartLambdaAlias`) : arnOf(functionId(name));
}
