import type { Role } from "../flow/components/component.ts";
import { isFromData, type Source } from "../flow/graph.ts";
import type { Call } from "./call.ts";
import { substitute } from "./terms.ts";

/** The source, with a class name that comes from data made into a plain name. */
export function resolvedSource(call: Call, role: Role, source: Source): Source {
  if (!isFromData(source) || call.registry.find(role, source)) return source;
  return substitute(call, source.className).trim();
}
