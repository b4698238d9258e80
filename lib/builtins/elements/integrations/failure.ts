/** An error under the name of the Java exception that CVP throws, so that an application's handlers take it. */
export const failure = (name: string, message: string, code?: string): Error =>
  Object.assign(new Error(message), { name, code });

/** A driver's error as text. A connection that tried several addresses fails with a code but no message. */
export function reasonOf(error: unknown): string {
  const { message, code } = Object(error) as { message?: string; code?: string };
  return message || code || String(error);
}

/**
 * For `validate`: the message that `attempt` throws. A thrown non-Error, such as the build's "not known yet", passes
 * through.
 */
export function faultOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof Error) return error.message;
    throw error;
  }
}
