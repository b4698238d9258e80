// The external systems that an element needs, so that `doctor` and the deep probe can try them.
import type { AppContext } from "./session-api.ts";

/** An external system, and a harmless way to try it. */
export interface Dependency {
  /** Dependencies that share a name are tried once. */
  name: string;
  /** What an operator should look at if it cannot be reached. */
  remedy: string;
  /** Says what it found, or throws. */
  reach(context: Pick<AppContext, "env" | "signal">): Promise<string>;
}

export interface Dependent {
  /** @param settings only those that are written without substitution. */
  dependsOn?(settings: Readonly<Record<string, string | undefined>>): readonly Dependency[];
}
