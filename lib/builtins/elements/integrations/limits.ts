/** The most that an element keeps of one reply or result. All of a call's data shares one DynamoDB item. */
export const MAX_KEPT_BYTES = 256 * 1024;

export function withinSizeLimit(what: string, text: string): string {
  if (Buffer.byteLength(text) <= MAX_KEPT_BYTES) return text;
  throw new RangeError(`${what} is over the limit of ${MAX_KEPT_BYTES} bytes`);
}
