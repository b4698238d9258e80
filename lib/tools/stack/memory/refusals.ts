// The errors of the services in memory.

/** An error as the SDK makes it from a service's reply. */
export const serviceError = (name: string, message: string): Error =>
  Object.assign(new Error(message), { name, $fault: "client", $metadata: { httpStatusCode: 400 } });

/** For a request that AWS refuses too. */
export const invalid = (message: string): Error => serviceError("ValidationException", message);

/** For a request that AWS may accept, and whose answer would be a guess here. */
export const unsupported = (what: string): Error =>
  serviceError("UnsupportedInMemory", `the table and queue in memory do not support ${what}`);

export function verifyParameters(input: object, known: readonly string[]): void {
  for (const [name, value] of Object.entries(input))
    if (value !== undefined && !known.includes(name)) throw unsupported(`the parameter ${name}`);
}
