// Finds loops that can run for ever without waiting for the caller. A loop that counts or asks a backend is allowed.
import type { ElementNode, Graph } from "../graph.ts";
import type { Problem } from "../problem.ts";
import { own } from "../record.ts";
import { termsIn } from "../text.ts";
import { type Effects, isDataTerm, keysFor } from "./effects.ts";
import { namesOf, problemAt } from "./nodes.ts";
import { loopsAmong } from "./paths.ts";
import type { Routes } from "./routes.ts";

/** The node's exits, without those of its handlers. */
export function normalExits(node: ElementNode): string[] {
  const handled = new Set(node.config.handlers?.map(({ exit }) => exit));
  return Object.keys(node.exits).filter((exit) => !handled.has(exit));
}

export function hasWayOut(loop: readonly ElementNode[]): boolean {
  const inside = new Set<unknown>(loop.map(({ name }) => name));
  return loop.some((node) => normalExits(node).some((exit) => !inside.has(own(node.exits, exit))));
}

/** Whether a decision in the loop may take another exit on a later round. */
export function canChange(loop: readonly ElementNode[], effects: Effects): boolean {
  if (loop.some((node) => effects.isOpaque(node) || node.kind === "decision" || node.kind === "subflowCall"))
    return true;
  const written = new Set(loop.flatMap((node) => effects.writesOf(node)));
  return loop
    .flatMap((node) => (node.kind === "rules" ? termsIn(node.rules) : []))
    .some((term) => {
      if (isDataTerm(term)) return keysFor(term).some((key) => written.has(key));
      return term.term !== "call" || term.field === "duration";
    });
}

export function endlessLoops(routes: Routes, effects: Effects): Problem[] {
  const speaking = new Map<Graph, boolean>();
  const mayMeetCaller = (node: ElementNode): boolean => {
    const called = routes.calledBy(node);
    if (!called) return node.kind === "voice" || node.kind === "unsupported";
    if (!speaking.has(called))
      speaking.set(
        called,
        called.elements.some(
          ({ kind }) => kind === "voice" || kind === "unsupported" || kind === "subflowCall",
        ),
      );
    return speaking.get(called) === true;
  };
  const loopsOf = (isMember: (node: ElementNode) => boolean) =>
    loopsAmong([...routes.reachable].filter(isMember), (node) => routes.exitsOf(node, normalExits(node)));
  const report = (loop: ElementNode[], fault: string, severity: Problem["severity"]) =>
    loop
      .slice(0, 1)
      .map((first) => problemAt(first, "loop", `the loop through ${namesOf(loop)} ${fault}`, severity));

  const silent = loopsOf((node) => !mayMeetCaller(node)).flatMap((loop) => {
    if (!hasWayOut(loop)) return report(loop, "never waits for the caller, and has no way out", "error");
    if (canChange(loop, effects)) return [];
    return report(loop, "never waits for the caller, and changes nothing that its decisions test", "warning");
  });
  // Only a warning, because hold music in a queue is such a loop.
  const playing = loopsOf((node) => !mayMeetCaller(node) || effects.builtInOf(node)?.name === "Audio")
    .filter((loop) => loop.some(mayMeetCaller) && !hasWayOut(loop))
    .flatMap((loop) =>
      report(loop, "plays audio until the call ends, and never waits for the caller", "warning"),
    );
  return [...silent, ...playing];
}
