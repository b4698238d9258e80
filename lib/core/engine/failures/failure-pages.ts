// The last page of a call that failed.
import { type GatewayAdapter, standardAdapter } from "../../vxml/adapter.ts";
import * as vxml from "../../vxml/build.ts";
import type { Action, Page, Prompt } from "../../vxml/page.ts";
import { writePage } from "../../vxml/writer.ts";
import type { Call } from "../call.ts";
import type { Browser } from "../pages/browser.ts";
import { disconnectPage, exitPage } from "../pages/last-pages.ts";
import { type Addresses, queuedPrompts, write } from "../pages/page.ts";
import { FAILURE_EVENTS, type FailureCause, isSubdialog } from "./failure-events.ts";

export const APOLOGY_TEXT = "Sorry, we cannot take your call right now. Please try again later.";

/**
 * A page that returns the cause's event. If nothing invoked the page, `<return>` throws error.semantic, the empty
 * handler swallows that, and the form goes on to `otherwise`. Each block runs once, so the page cannot loop.
 */
function failureReturnPage(
  cause: FailureCause,
  before: readonly Action[],
  otherwise: readonly Action[],
): Page {
  const blocks = [before, [{ kind: "return", event: FAILURE_EVENTS[cause] } as const], otherwise];
  return {
    catches: [vxml.on("error"), vxml.on("", vxml.exit)],
    ...vxml.dialog(...blocks.filter(({ length }) => length > 0).map((actions) => vxml.block(...actions))),
  };
}

/**
 * The page for a failure without a call. Whether the application was invoked is unknown, so the page handles both
 * cases.
 */
export function apologyPage(cause: FailureCause, adapter: GatewayAdapter): string {
  const page = failureReturnPage(cause, [], [vxml.play(APOLOGY_TEXT), vxml.disconnect]);
  try {
    return writePage(page, adapter);
  } catch {
    // An application's own adapter may be what has failed.
    return writePage(page, standardAdapter);
  }
}

/** Plays what is queued and the message. Then a subdialog returns the cause's event, and any other application hangs up. */
export function failurePage(call: Call, addresses: Addresses, cause: FailureCause, message?: Prompt): string {
  if (message) call.queued.push(message);
  if (!isSubdialog(call)) return disconnectPage(call, addresses);
  call.state.returnedFailure = true;
  return write(call, failureReturnPage(cause, queuedPrompts(call), [vxml.disconnect]));
}

/** The reply to a page that has played the error message by itself and given up. */
export const abandonedPage = (browser: Browser): string =>
  browser.isSubdialog
    ? writePage(failureReturnPage("error", [], [vxml.disconnect]), browser.adapter)
    : exitPage(browser.adapter);
