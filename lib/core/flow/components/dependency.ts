// What an element needs of the world outside, so that `doctor` and the deep probe can try it.
import type { AppContext } from "./session-api.ts";

/** A system outside, and a harmless way to try it. */
export interface Dependency {
  /** All that share a name are tried once. */
  name: string;
  /** What an operator should look at if it cannot be reached. */
  remedy: string;
  /** Says what it found, or throws. */
  reach(context: Pick<AppContext, "env" | "signal">): Promise<string>;
}

export interface Dependent {
  /** It is given the settings that are written without substitution. */
  dependsOn?(settings: Readonly<Record<string, string | undefined>>): readonly Dependency[];
}
