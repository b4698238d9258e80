// The error path. An error goes to a handler, or else to the error element, or else the caller hears the error
// message.
import { oldestAdapter } from "../../vxml/adapters/index.ts";
import type { Prompt } from "../../vxml/page.ts";
import type { Report } from "../answer.ts";
import type { Call } from "../call.ts";
import { markEnding } from "../end.ts";
import { browserOf } from "../pages/browser.ts";
import type { Addresses } from "../pages/page.ts";
import { errorPrompt } from "../pages/safety-net.ts";
import { raiseError } from "./errors.ts";
import { abandonedPage, apologyPage, failurePage } from "./failure-pages.ts";
import { handlersInReach, type ReachableHandler, takesEvent } from "./handlers.ts";

/** The call's last page, or undefined if the flow goes on. */
type Recovery = { page: string } | undefined;

const ERRORS_IN_A_ROW = 10;

export function failCall(call: Call, addresses: Addresses): { page: string } {
  markEnding(call, "disconnect", "error");
  // A queued prompt may be the thing that cannot be written, so the second try leaves the queued prompts out.
  for (const before of [call.queued, []] as Prompt[][]) {
    try {
      call.queued = [...before];
      // An invoked application plays no error message, because its invoker has an error path and a message of its
      // own.
      return {
        page: failurePage(call, addresses, "error", call.state.parent ? undefined : errorPrompt(call)),
      };
    } catch {}
  }
  call.state.returnedFailure = true;
  return {
    page: apologyPage("error", call.registry.find("adapter", call.settings.gateway) ?? oldestAdapter),
  };
}

function recover(call: Call, addresses: Addresses, reach: ReachableHandler | undefined): Recovery {
  const { state, flow } = call;
  const inErrorElement = state.frames.length === 1 && state.running?.name === flow.errorElement;
  if (!reach && (flow.errorElement === undefined || inErrorElement || ++state.errors > ERRORS_IN_A_ROW))
    return failCall(call, addresses);
  call.leave(reach?.handler.exit ?? "");
  call.unwind(reach?.depth ?? 0);
  state.next = reach?.target ?? flow.errorElement;
  return undefined;
}

export function onError(call: Call, addresses: Addresses, error: unknown): Recovery {
  const reach = raiseError(call, error);
  // With no element running, the error came from making a page, and recovering would only make it again.
  return call.state.running ? recover(call, addresses, reach) : failCall(call, addresses);
}

export function onBrowserError(
  call: Call,
  addresses: Addresses,
  { kind, event, message }: Extract<Report, { event: string }>,
): Recovery {
  const inFlow = kind === "error" && !call.state.waiting;
  const reach = inFlow ? handlersInReach(call).find(({ handler }) => takesEvent(handler, event)) : undefined;
  call.emit({ type: "vxmlError", event, message, handled: reach !== undefined });
  if (kind === "abandon") {
    markEnding(call, "disconnect", "error");
    const browser = browserOf(call);
    call.state.returnedFailure = browser.isSubdialog;
    return { page: abandonedPage(browser) };
  }
  return inFlow && ++call.state.errors <= ERRORS_IN_A_ROW
    ? recover(call, addresses, reach)
    : failCall(call, addresses);
}
