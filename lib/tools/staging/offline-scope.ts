// Cuts some work off from the network, while the rest of the process keeps it.
import { AsyncLocalStorage } from "node:async_hooks";
import { Agent, type ClientRequest } from "node:http";
import { keepJavaOffline } from "../../cvp/java/offline.ts";
import { refuseConnections } from "./network-guard.ts";

interface Rule {
  allowed: Set<string>;
  refusal: string;
}

export interface OfflineScope {
  allow(url: string): void;
  /** The rule holds for the work and for all that it starts. */
  run<Result>(work: () => Result): Result;
}

const current = new AsyncLocalStorage<Rule>();
let guarding = false;

function refusalFor(address: string): Error | undefined {
  const rule = current.getStore();
  return rule && !rule.allowed.has(address) ? new Error(rule.refusal) : undefined;
}

/** `fetch` and HTTP agents are guarded as well as new sockets, since they reuse connections that other work has opened. */
function guard(): void {
  guarding = true;
  refuseConnections(refusalFor);
  keepJavaOffline(
    () => {},
    () => current.getStore() !== undefined,
  );
  const { fetch } = globalThis;
  globalThis.fetch = (address, init) => {
    const url = String(address instanceof Request ? address.url : address);
    const refusal = /^https?:/i.test(url) && URL.canParse(url) && refusalFor(new URL(url).host);
    return refusal ? Promise.reject(refusal) : fetch(address, init);
  };
  const agents: { addRequest(request: ClientRequest, to: { host: string; port: number }): void } = Object(
    Agent.prototype,
  );
  const { addRequest } = agents;
  agents.addRequest = function (...args) {
    const [request, { host, port }] = args;
    const refusal = refusalFor(`${host}:${port}`);
    if (refusal) Reflect.apply(request.onSocket, request, [undefined, refusal]);
    else addRequest.apply(this, args);
  };
}

export function offlineScope(refusal: string): OfflineScope {
  if (!guarding) guard();
  const rule: Rule = { allowed: new Set(), refusal };
  return {
    allow: (url) => void rule.allowed.add(new URL(url).host),
    run: (work) => current.run(rule, work),
  };
}
