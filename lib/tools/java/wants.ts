// What a flow would take from Java, if the application has any.
import {
  CISCO_CLASS,
  componentUses,
  type NamedUse,
  namedUses,
  STOCK_LOGGER,
} from "../../core/flow/check/components.ts";
import { errorsThrownBy } from "../../core/flow/check/config.ts";
import type { Role } from "../../core/flow/components/component.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import { chooseSayType } from "../../core/flow/components/say-type.ts";
import { type Flow, nodesOf } from "../../core/flow/graph.ts";

export interface Wants {
  /** The uses of names that nothing else supplies. */
  uses: readonly NamedUse[];
  /** The roles for which a call may ask for any class, such as by a name from substitution. */
  everyOf: readonly Role[];
  /** Some call would fail without Java. */
  needed: boolean;
  /** Set Value scripts may run on the Rhino in its jars. */
  rhino?: boolean;
}

/** Calls run the same without the server's classes and Cisco's loggers, so a fault in those stops nothing. */
export const isNeeded = ({ role, source, serverWide }: NamedUse): boolean =>
  !serverWide && !(role === "logger" && CISCO_CLASS.test(source));

/** A plugin may add a format to one of the built-in types. */
function wantsSayFormat(flow: Flow, registry: Registry): boolean {
  const items = nodesOf(flow).flatMap(({ config }) => config.audio.flatMap((group) => group.items));
  const attempts = items
    .filter((item) => item.kind === "smart")
    .map(({ type, input, output, recorded }) => () => {
      const fileset = typeof recorded?.fileset === "string" ? recorded.fileset : undefined;
      chooseSayType(type, registry.sayTypes(type), { input, output, fileset });
    });
  return errorsThrownBy(attempts).length > 0;
}

/** Nothing, if TypeScript and the built-in components supply all of it. */
export function wantsOf(flow: Flow, registry: Registry): Wants | undefined {
  const uses = namedUses(flow).filter(({ role, source }) => {
    const found = role === "say" ? registry.sayTypes(source)[0] : registry.find(role, source);
    return found ? "unported" in found && found.unported : !STOCK_LOGGER.test(source);
  });
  const substituted = componentUses(flow).filter(
    ({ source }) => typeof source === "object" && "className" in source,
  );
  const needed = uses.some(isNeeded) || substituted.length > 0 || wantsSayFormat(flow, registry);
  // A flow names a Say It Smart plugin by its type and format, and a dynamic configuration may name any.
  const everyOf = [...new Set<Role>(["say", ...substituted.map(({ role }) => role)])].sort();
  return needed || uses.length > 0 ? { uses, everyOf: needed ? everyOf : [], needed } : undefined;
}
