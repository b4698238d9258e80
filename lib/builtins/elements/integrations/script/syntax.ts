// A script as a tree.
import { type AnyNode, type Program, parse } from "acorn";

/** Undefined if the script is not standard JavaScript. `for each` passes for `for`, with every position unchanged. */
export function treeOf(source: string): Program | undefined {
  try {
    return parse(source.replace(/(?<=\bfor\s+)each(?=\s*\()/g, "    "), { ecmaVersion: "latest" });
  } catch {
    return undefined;
  }
}

const isNode = (value: unknown): value is AnyNode =>
  typeof value === "object" && value !== null && "type" in value && "start" in value;

export const childrenOf = (node: AnyNode): AnyNode[] => Object.values(node).flat().filter(isNode);

const descendantsOf = (node: AnyNode): AnyNode[] => [node, ...childrenOf(node).flatMap(descendantsOf)];

/** The names that a script declares or assigns, whatever their scope. */
export function namesGivenIn(tree: Program): Set<string> {
  const targets = descendantsOf(tree).flatMap((node): (AnyNode | null | undefined)[] => {
    if (node.type === "AssignmentExpression" || node.type === "ForInStatement") return [node.left];
    if (node.type === "CatchClause") return [node.param];
    return ["id" in node ? node.id : undefined, ...("params" in node ? node.params : [])];
  });
  return new Set(
    targets
      .flatMap((target) =>
        !target || /^(?:Member|VariableDecl)/.test(target.type) ? [] : descendantsOf(target),
      )
      .flatMap((node) => (node.type === "Identifier" ? node.name : [])),
  );
}
