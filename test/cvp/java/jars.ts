// Debian's jars, which stand for those that a user brings.
import { readFileSync } from "node:fs";
import { onTestFinished, vi } from "vitest";

export const jarPath = (name) => `/usr/share/java/${name}.jar`;

/** As an application's files. */
export const jars = (...names) =>
  Object.fromEntries(names.map((name) => [`java/application/lib/${name}.jar`, readFileSync(jarPath(name))]));

/** The lines that reach the function's log while `work` runs, without their prefix. */
export async function logDuring(work) {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  await work();
  return printed.mock.calls.flat().map((line) => String(line).replace(/^\[java \w+\] /, ""));
}
