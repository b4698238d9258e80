// Changing an application or its world for a call. `offhook call`, the test kit and the softphone all stage calls here.
import { builtIns, type Catalog, type Deployed } from "../../aws/index.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import { mapValues } from "../../core/flow/record.ts";
import { type Stack, type StackOptions, startStack } from "../stack/index.ts";
import { withoutAbsentCode } from "./absent-code.ts";
import { endpointsIn } from "./network-guard.ts";
import { OFFLINE_REFUSAL, offlineCatalog, offlineFetch } from "./offline.ts";
import { offlineScope } from "./offline-scope.ts";
import { type StandIn, withStandIns } from "./stand-in.ts";

export interface Staging {
  /** An adapter to use in place of the application's own, or `twilio` for calls through TwiML. */
  gateway?: string;
  /** No connection is made, and what would reach a backend or has no code is stood in for. */
  offline?: boolean;
  /** Leaves out the hotevents, loggers, end action, application hooks and Say It Smart types whose code is absent. */
  withoutAbsentCode?: boolean;
}

/** An application may have an adapter of its own under that name. */
export const meansTwilio = ({ code }: Deployed, gateway: string | undefined): boolean =>
  gateway === "twilio" && !new Registry(code, builtIns).find("adapter", gateway);

/** Throws if the application has no such adapter. */
export function verifyGateway(deployed: Deployed, gateway: string): void {
  if (!meansTwilio(deployed, gateway)) new Registry(deployed.code, builtIns).adapter(gateway);
}

/** @param standIns for elements of the application that is dialled. */
export function stagedCatalog(
  catalog: Catalog,
  dialled: string,
  { gateway, offline, withoutAbsentCode: pruned }: Staging,
  standIns: ReadonlyMap<string, StandIn> = new Map(),
): Catalog {
  const load: Catalog["load"] = async (name) => {
    const loaded = await catalog.load(name);
    const found = loaded && pruned ? withoutAbsentCode(loaded) : loaded;
    if (!found || !gateway || meansTwilio(found, gateway)) return found;
    return { ...found, flow: { ...found.flow, settings: { ...found.flow.settings, gateway } } };
  };
  return {
    names: async () => (offline ? [dialled] : ((await catalog.names?.()) ?? [])),
    async load(name) {
      const found = await load(offline ? dialled : name);
      if (!found) return undefined;
      if (offline) return offlineCatalog(found, standIns).load(name);
      return name === dialled && standIns.size > 0 ? withStandIns(found, standIns) : found;
    },
  };
}

/** Its phone must use the `fetch` that it has. */
export type StagedStack = Stack & { fetch: typeof fetch };

/** If it is offline, its own calls are cut off, and the rest of the process is not. */
export async function startStagedStack(options: StackOptions, { offline }: Staging): Promise<StagedStack> {
  if (!offline) return { ...(await startStack(options)), fetch: (...request) => fetch(...request) };
  const scope = offlineScope(OFFLINE_REFUSAL);
  const stack = await startStack({ ...options, aroundHandlers: scope.run });
  const services = mapValues(stack.env, (own, name) => stack.host.env[name] ?? own);
  for (const url of endpointsIn(services)) scope.allow(url);
  const recordings = options.env?.OFFHOOK_TWILIO_ENDPOINT;
  if (recordings) scope.allow(recordings);
  return { ...stack, fetch: offlineFetch(stack, () => {}) };
}
