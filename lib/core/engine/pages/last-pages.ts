// Pages that stand outside the flow: its last ones, and those for when the call cannot be read.
import type { GatewayAdapter } from "../../vxml/adapter.ts";
import * as vxml from "../../vxml/build.ts";
import type { Action, Dialog } from "../../vxml/page.ts";
import { ACTION, CAUGHT_EVENT, ERROR } from "../../vxml/protocol.ts";
import { writePage } from "../../vxml/writer.ts";
import type { Answer } from "../answer.ts";
import type { Call } from "../call.ts";
import { isSubdialog } from "../failures/failure-events.ts";
import { resolvedSource } from "../resolved-source.ts";
import { adapterOf, type Browser, withHints } from "./browser.ts";
import { type Addresses, queuedPrompts, write } from "./page.ts";
import { returnUnavailable, setAction } from "./safety-net.ts";

const report = (action: string, submit: Action): Action[] => [setAction(action), submit];

/** Whether the browser should wait briefly for a final page from the end action. */
export function hasFinalPage(call: Call): boolean {
  const { flow, registry } = call;
  const { ending } = call.state;
  if (flow.onCallEnd === undefined || ending?.result !== "normal") return false;
  return (
    ["hangup", "disconnect"].includes(ending.how) &&
    registry.find("callEnd", resolvedSource(call, "callEnd", flow.onCallEnd))?.finalPage === true
  );
}

/**
 * A page for a call that has ended on the server. It submits only to report a browser error or to fetch the final
 * page.
 */
function lastPage(
  call: Call,
  addresses: Addresses,
  actions: readonly Action[],
  onDisconnect: (submit: Action) => Action[],
): string {
  const submit: Action = { kind: "submit", next: withHints(call, addresses.next), names: [ACTION, ERROR] };
  return write(call, {
    variables: [ACTION, ERROR].map((name) => ({ name, expr: "''" })),
    catches: [
      { events: adapterOf(call).disconnectEvents, actions: onDisconnect(submit) },
      vxml.on(
        "",
        ...(isSubdialog(call) ? [vxml.when(`${ACTION}=='abandon'`, returnUnavailable)] : []),
        vxml.when(`${ACTION}!=''`, [vxml.exit]),
        vxml.assign(ERROR, CAUGHT_EVENT),
        ...report("abandon", submit),
      ),
    ],
    ...vxml.dialog(vxml.block(...queuedPrompts(call), ...actions)),
  });
}

export const disconnectPage = (call: Call, addresses: Addresses): string =>
  lastPage(call, addresses, [vxml.disconnect], (submit) =>
    hasFinalPage(call) ? report("hangup", submit) : [vxml.exit],
  );

export const returnPage = (
  call: Call,
  addresses: Addresses,
  values: Readonly<Record<string, string>>,
): string =>
  lastPage(
    call,
    addresses,
    [
      ...Object.entries(values).map(([name, value]) => vxml.declare(name, vxml.literal(value))),
      { kind: "return", names: Object.keys(values) },
    ],
    // An invoking application must still be told that the caller has hung up.
    () => [call.state.parent ? { kind: "return", event: "connection.disconnect.hangup" } : vxml.exit],
  );

/** A page whose own handler exits on any event, so that it cannot loop. */
export const standalonePage = (dialog: Dialog, adapter: GatewayAdapter): string =>
  writePage({ ...dialog, catches: [...(dialog.catches ?? []), vxml.on("", vxml.exit)] }, adapter);

/** Sends an answer once more. Throws if a field's name cannot be a variable's. */
export function againPage(next: string, fields: Answer["fields"], browser: Browser): string {
  const values = new Map([[ACTION, ""], ...fields]);
  const submit: Action = { kind: "submit", next, names: [...values.keys()] };
  const onError = {
    events: ["error"],
    cond: `!/hangup|transfer|return/.test(${ACTION})`,
    actions: returnUnavailable,
  };
  return standalonePage(
    {
      variables: [...values].map(([name, value]) => ({ name, expr: vxml.literal(value) })),
      catches: [
        { events: browser.adapter.disconnectEvents, actions: report("hangup", submit) },
        ...(browser.isSubdialog ? [onError] : []),
      ],
      ...vxml.dialog(vxml.block(submit)),
    },
    browser.adapter,
  );
}

export const exitPage = (adapter: GatewayAdapter): string =>
  standalonePage(vxml.dialog(vxml.block(vxml.exit)), adapter);
