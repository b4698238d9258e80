// Sets up what one softphone call runs on: its staged applications, its clock, its debugger and its stack.
import { builtIns, type Catalog, type Deployed } from "../../../aws/index.ts";
import { Registry } from "../../../core/flow/components/registry.ts";
import { isAbsent, withoutAbsentCode } from "../../staging/absent-code.ts";
import { epochOf } from "../../staging/clock.ts";
import { needingStandIns } from "../../staging/offline.ts";
import { type StagedStack, type Staging, stagedCatalog, verifyGateway } from "../../staging/staging.ts";
import { elementsByPath, type Outcome, verifyStandIns } from "../../staging/stand-in.ts";
import { readStandIns } from "../../staging/written-stand-ins.ts";
import { sourceWords } from "../diagram/words.ts";
import type { Dial } from "../protocol.ts";
import type { Local } from "../source.ts";
import { Debugger } from "./debugger.ts";
import { sourcesOf } from "./failures.ts";
import { startPrivateStack } from "./private-stack.ts";

export interface Stage {
  stack: StagedStack;
  debugger: Debugger;
  /** Keeps the call's clock still for as long as the wait lasts. */
  withClockStopped<Result>(wait: Promise<Result>): Promise<Result>;
  /** What a test needs to place the same call, beside the debugger's interventions. */
  staging: Staging & { standIns: Map<string, Outcome[]> };
}

/** Why each element that has no stand-in yet cannot run offline. */
function offlineElementsOf(deployed: Deployed, given: ReadonlyMap<string, unknown>): Map<string, string> {
  const registry = new Registry(deployed.code, builtIns);
  const elements = elementsByPath(deployed.flow);
  const reasonFor = (path: string): string => {
    const node = elements.get(path);
    const sources = node ? sourcesOf(node) : [["callStart", deployed.flow.onCallStart?.source] as const];
    const [, lacking] = sources.find(([role, source]) => isAbsent(registry, role, source)) ?? [];
    return lacking ? `There is no code for ${sourceWords(lacking)}.` : "It cannot run offline.";
  };
  return new Map(
    needingStandIns(deployed).flatMap((path) => (given.has(path) ? [] : [[path, reasonFor(path)]])),
  );
}

/** Throws, having started nothing, if the staging does not fit the application. */
export async function stageCall(local: Local, dial: Dial, spared: Set<string>): Promise<Stage> {
  const { application, at, gateway, offline = false, ask = false, breakpoints = [] } = dial;
  const deployed = await local.catalog.load(application);
  if (!deployed) throw new Error(`the application ${JSON.stringify(application)} is not served`);
  const standIns = readStandIns(dial.standIns ?? [], "a stand-in");
  verifyStandIns([deployed.flow], standIns);
  if (gateway) verifyGateway(deployed, gateway);
  const realNow = local.stack.host.now;
  let ahead = at ? epochOf(at) - realNow() : 0;

  const staging: Stage["staging"] = {
    gateway: gateway || undefined,
    offline: offline || undefined,
    standIns,
  };
  const debug = new Debugger({
    dialled: application,
    breakpoints,
    ask,
    offline,
    offlineElements: offline ? offlineElementsOf(deployed, standIns) : new Map(),
  });
  const pruned: Catalog = {
    async load(name) {
      const found = name === application ? deployed : await local.catalog.load(name);
      const rest = found && ask && !offline ? withoutAbsentCode(found) : found;
      if (rest !== found) staging.withoutAbsentCode = true;
      return rest;
    },
  };
  const staged = stagedCatalog(pruned, application, { gateway, offline }, standIns);
  const catalog: Catalog = { load: (name) => staged.load(name).then((found) => found && debug.equip(found)) };
  const stack = await startPrivateStack(local, {
    catalog,
    now: () => realNow() + ahead,
    offline,
    spared,
  });
  debug.attach(stack.host);
  return {
    stack,
    debugger: debug,
    staging,
    withClockStopped(wait) {
      const since = realNow();
      return wait.finally(() => {
        ahead -= realNow() - since;
      });
    },
  };
}
