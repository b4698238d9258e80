// What the helpers share: refusing mistakes that a build without the type checker lets through, and giving exits
// plain names.
import type { FlowNode, NodeOptions } from "../../../api.ts";

const NODE_OPTIONS: readonly (keyof NodeOptions)[] = [
  "properties",
  "before",
  "after",
  "handlers",
  "hotlinks",
  "eventLinks",
];

/** A node has no name yet when it is made, so a mistake in it is kept until the flow is built and can name it. */
export function deferringErrors<Node extends FlowNode>(make: () => FlowNode): Node {
  try {
    return make() as Node;
  } catch (error) {
    const body: FlowNode["body"] = (_, path) => {
      const cause = error instanceof Error ? error.message : String(error);
      throw new Error(`element "${path.replace(/^\//, "")}": ${cause}`, { cause: error });
    };
    const broken: FlowNode = { exits: [], config: { settings: {}, audio: [] }, body };
    return broken as Node;
  }
}

export function refuseUnknown(what: string, given: object, known: readonly string[]): void {
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new TypeError(`${what} must be an object, not ${JSON.stringify(given)}`);
  const stray = Object.keys(given).find((name) => !known.includes(name));
  if (stray !== undefined) throw new TypeError(`${what} cannot have "${stray}", only ${known.join(", ")}`);
}

/** @param own the helper's options, beside those that every node takes. */
export const refuseUnknownOptions = (given: object, own: readonly string[]): void =>
  refuseUnknown("its options", given, [...own, ...NODE_OPTIONS]);

type StoredExits = NonNullable<FlowNode["storedExits"]>;

/**
 * Both arguments map a plain name to the element's exits that it covers. An `optional` exit overrides part of a
 * `needed` one.
 */
export function withPlainExits(node: FlowNode, needed: StoredExits, optional: StoredExits): FlowNode {
  const replaced = Object.values(needed).flat();
  const kept = node.exits.filter((exit) => !replaced.includes(exit));
  return { ...node, exits: [...kept, ...Object.keys(needed)], storedExits: { ...needed, ...optional } };
}
