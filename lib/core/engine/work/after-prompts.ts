// Elements that wait until the caller has heard the prompts before them.
import type { ElementNode } from "../../flow/graph.ts";
import type { Dialog } from "../../vxml/page.ts";
import type { Call } from "../call.ts";
import { waitingDialog } from "../pages/hold.ts";

export function waitsForPrompts({ registry }: Call, node: ElementNode): boolean {
  if (node.kind !== "action" && node.kind !== "decision") return false;
  return (
    node.afterPrompts ??
    registry.find(node.kind, node.component)?.afterPrompts ??
    registry.afterPromptsElements.includes(node.name)
  );
}

/**
 * A browser fetches the next page while its prompts are still queued, and finishes playing them only when it must
 * listen. So this page listens, with a timeout of zero. It is needed even if this turn queued nothing, because
 * earlier pages may have.
 */
export function playOutDialog(call: Call): Dialog {
  call.queued = call.queued.map((prompt) => ({ ...prompt, bargeIn: false }));
  call.state.playingOut = true;
  return waitingDialog(call, []);
}
