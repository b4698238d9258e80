// Which exits a node has, whatever is wired.
import { elementComponent } from "../../core/flow/check/nodes.ts";
import { ownExits } from "../../core/flow/check/wiring.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { ElementNode } from "../../core/flow/graph.ts";
import { exitLinks } from "./options.ts";

/** The exits that handlers and hotlinks add. */
export const addedExits = ({ config }: ElementNode): string[] => [
  ...(config.handlers ?? []).map(({ exit }) => exit),
  ...exitLinks(config).map(({ name }) => name),
];

export function wiredExits(node: ElementNode): string[] {
  const added = addedExits(node);
  return Object.keys(node.exits).filter((exit) => !added.includes(exit));
}

/** The node's own exits. If no code declares them, they are the exits that are wired. */
export function possibleExits(node: ElementNode, registry: Registry): string[] {
  const declared = elementComponent(node, registry)?.exits ?? [];
  return [...new Set(ownExits(node, registry) ?? [...declared, ...wiredExits(node)])];
}

/** Call Studio keeps a wire whose rule or option was deleted. No call can take it. */
export function staleExits(node: ElementNode, registry: Registry): string[] {
  const exits = possibleExits(node, registry);
  return wiredExits(node).filter((exit) => !exits.includes(exit));
}
