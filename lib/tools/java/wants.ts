// What a flow would take from Java, if the application has any.
import {
  CISCO_CLASS,
  componentUses,
  type NamedUse,
  namedUses,
  STOCK_LOGGER,
} from "../../core/flow/check/components.ts";
import type { Role } from "../../core/flow/components/component.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";

export interface Wants {
  /** The uses of names that nothing else supplies. */
  uses: readonly NamedUse[];
  /** The roles for which any class may be asked for: by a name from substitution, or by a Say It Smart type's own name. */
  everyOf: readonly Role[];
}

/** Calls run the same without the server's classes and Cisco's loggers, so a fault in those stops nothing. */
export const isNeeded = ({ role, source, serverWide }: NamedUse): boolean =>
  !serverWide && !(role === "logger" && CISCO_CLASS.test(source));

/** Nothing, if TypeScript and the built-in components supply all of it. */
export function wantsOf(flow: Flow, registry: Registry): Wants | undefined {
  const uses = namedUses(flow).filter(({ role, source }) => {
    const found = role === "say" ? registry.sayTypes(source)[0] : registry.find(role, source);
    return found ? "unported" in found && found.unported : !STOCK_LOGGER.test(source);
  });
  const open = [
    ...componentUses(flow).filter(({ source }) => typeof source === "object" && "className" in source),
    ...uses.filter(({ role, source }) => role === "say" && !source.includes(".")),
  ];
  const everyOf = [...new Set(open.map(({ role }) => role))].sort();
  return uses.length + everyOf.length > 0 ? { uses, everyOf } : undefined;
}
