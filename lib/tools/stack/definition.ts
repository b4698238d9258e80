// The deployed stack's own definition, which the local stack is made from.
import type { Context } from "aws-lambda";
import { MEMORY_MB, TIMEOUTS } from "../template/functions.ts";

export { QUEUE as queueDefinition, TABLE as tableDefinition } from "../template/store.ts";

export type FunctionName = keyof typeof TIMEOUTS;
export const FUNCTIONS = Object.keys(TIMEOUTS) as FunctionName[];

export const memoryGb = MEMORY_MB / 1024;

export function lambdaContext(functionName: FunctionName): Context {
  const deadline = performance.now() + TIMEOUTS[functionName] * 1000;
  return {
    functionName,
    getRemainingTimeInMillis: () => Math.floor(deadline - performance.now()),
  } as Context;
}
