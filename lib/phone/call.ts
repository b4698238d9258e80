import { runSubdialog } from "./documents.ts";
import { Line } from "./line.ts";
import { fetchTarget } from "./navigate.ts";
import { Sandbox } from "./sandbox.ts";
import { Scope } from "./scope.ts";
import { badFetch, Stop, VxmlEvent } from "./signals.ts";
import type { CallOptions, CallResult } from "./types.ts";
import { Web } from "./web.ts";

function firstUrl(address: string, { ani, dnis, parameters }: CallOptions): URL {
  if (!URL.canParse(address)) throw badFetch(`"${address}" is not a URL`);
  const url = new URL(address);
  for (const [name, value] of Object.entries({ _ani: ani, _dnis: dnis, ...parameters })) {
    if (value !== undefined) url.searchParams.set(name, value);
  }
  return url;
}

function sessionVariables({ ani, dnis }: CallOptions): Record<string, unknown> {
  const [remote, local] = [{ uri: ani }, { uri: dnis }];
  const protocol = { name: "offhook", version: "1" };
  return {
    connection: { remote, local, originator: remote, protocol, redirect: [], ani, dnis },
    // VoiceXML 1.0's names, which Cisco's gateways keep.
    telephone: { ani, dnis },
  };
}

/** Calls the VoiceXML server at `url`. Faults of the server or its pages end the call; they do not reject. */
export async function placeCall(url: string, options: CallOptions = {}): Promise<CallResult> {
  const line = new Line(options);
  const web = new Web(options.fetch ?? fetch, line);
  const result = (ended: CallResult["ended"], details: Partial<CallResult>): CallResult => ({
    heard: line.earpiece.heard,
    requests: web.requests,
    ended: line.ended ?? ended,
    ...(line.dialled.length > 0 && { dialled: line.dialled }),
    ...details,
  });
  const sandbox = await Sandbox.open();
  try {
    const session = Scope.session(sandbox, sessionVariables(options));
    options.journal?.attach(sandbox, line);
    const outcome = await runSubdialog(
      { line, web, session, isSubdialog: !options.standalone },
      () => fetchTarget(web, { url: firstUrl(url, options) }),
      options.standalone ? {} : (options.parameters ?? {}),
    );
    if (!(outcome instanceof VxmlEvent)) return result("return", { returned: outcome });
    if (/^error(\.|$)/.test(outcome.name)) throw outcome;
    return result("return", {});
  } catch (signal) {
    if (signal instanceof VxmlEvent) return result("error", { error: String(signal) });
    if (signal instanceof Stop) return result(signal.ended, signal.error ? { error: signal.error } : {});
    throw signal;
  } finally {
    line.earpiece.playOut();
    sandbox.dispose();
  }
}
