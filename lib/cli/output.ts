/** Exit status 2. */
export class UsageError extends Error {}

const write = process.stdout.write.bind(process.stdout);

export const print = (line: string): void => void write(`${line}\n`);

/** Sends whatever an application's code prints to standard error, so that standard output holds only the result. */
export function reserveOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

/** For text that callers choose: a terminal obeys control characters. */
export const plain = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
