import type { Expansion, Grammar } from "./model.ts";

/** What a gateway must know to collect keys for a grammar. */
export interface KeyLimits {
  /** No input has more keys than this. It may be infinite. */
  most: number;
  /** The keys that the grammar names itself, as a menu may name `#`. */
  named: Set<string>;
}

export function keyLimits({ start }: Grammar): KeyLimits {
  const named = new Set<string>();
  const known = new Map<Expansion, number>();

  function measure(expansion: Expansion): number {
    switch (expansion.kind) {
      case "token":
        for (const key of expansion.units) named.add(key);
        return expansion.units.length;
      case "tag":
        return 0;
      case "garbage":
        return Number.POSITIVE_INFINITY;
      case "builtin":
        for (const key of expansion.type.examples.dtmf.join("")) named.add(key);
        return expansion.type.longest ?? Number.POSITIVE_INFINITY;
      case "sequence":
        return expansion.parts.reduce((sum, part) => sum + longest(part), 0);
      case "choice":
        return expansion.parts.reduce((most, part) => Math.max(most, longest(part)), 0);
      case "repeat":
        return longest(expansion.body) * expansion.most || 0;
      case "reference":
        return longest(expansion.rule.body);
    }
  }

  function longest(expansion: Expansion): number {
    if (!known.has(expansion)) {
      // A rule that meets itself has no longest input.
      known.set(expansion, Number.POSITIVE_INFINITY);
      known.set(expansion, measure(expansion));
    }
    return known.get(expansion) as number;
  }

  return { most: longest(start), named };
}
