/** An error under the name of the Java exception that CVP throws, so that an application's handlers take it. */
export const failure = (name: string, message: string, code?: string): Error =>
  Object.assign(new Error(message), { name, code });

/** A driver's error in words. One that tried several addresses has only a code. */
export function reasonOf(error: unknown): string {
  const { message, code } = Object(error) as { message?: string; code?: string };
  return message || code || String(error);
}

/** For `validate`: why `attempt` throws. What is no Error passes through, as the build's "not known yet" does. */
export function faultOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof Error) return error.message;
    throw error;
  }
}
