import type { CallState } from "../../core/engine/state.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { withDefaultZone } from "../../core/flow/time.ts";
import { hashOf, loadFlow } from "../store/flows.ts";
import { shortDigest } from "../store/packing.ts";
import type { Table } from "../store/table.ts";
import { builtIns } from "./built-ins.ts";
import type { Catalog } from "./catalog.ts";

export interface Application {
  name: string;
  flow: Flow;
  hash: string;
  /** Changes with the flow or with the code. */
  version: string;
  registry: Registry;
}

/** Keeps what was found. A failure or a miss is asked again, so that strangers' names take no memory. */
export function remembered<Value>(
  cache: Map<string, Promise<Value>>,
  key: string,
  make: () => Promise<Value>,
): Promise<Value> {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  made.then(
    (value) => value === undefined && cache.delete(key),
    () => cache.delete(key),
  );
  return made;
}

/** Flows and code, which are all that an instance keeps between requests. */
export class Applications {
  readonly #catalog: Catalog;
  readonly #table: Table;
  readonly #timeZone: string | undefined;
  readonly #deployed = new Map<string, Promise<Application | undefined>>();
  readonly #flows = new Map<string, Promise<Flow>>();

  /** @param timeZone of the applications that name none. */
  constructor(catalog: Catalog, table: Table, timeZone?: string) {
    this.#timeZone = timeZone;
    this.#catalog = catalog;
    this.#table = table;
  }

  async names(): Promise<readonly string[]> {
    return (await this.#catalog.names?.()) ?? [];
  }

  current(name: string): Promise<Application | undefined> {
    return remembered(this.#deployed, name, async () => {
      const found = await this.#catalog.load(name);
      if (!found) return undefined;
      // The zone is part of the hash, so a new zone is a new version, and a call keeps the one that it began in.
      const flow = withDefaultZone(found.flow, this.#timeZone);
      const hash = hashOf(flow);
      const version = shortDigest("version", `${hash}${found.codeHash ?? ""}`).slice(0, 12);
      return { name, flow, hash, version, registry: new Registry(found.code, builtIns) };
    });
  }

  forNewCall(name: string): Promise<Application | undefined> {
    return this.current(name);
  }

  forCall({ application, flowHash }: CallState): Promise<Application> {
    return this.withFlow(application, flowHash);
  }

  /** Has the catalog asked again, as a new deployment would. */
  forget(name: string): void {
    this.#deployed.delete(name);
  }

  /** A flow of any version, with the code that is running now. */
  async withFlow(name: string, hash: string): Promise<Application> {
    const current = await this.current(name);
    if (current?.hash === hash) return current;
    const flow = await remembered(this.#flows, hash, () => loadFlow(this.#table, hash));
    return {
      name,
      flow,
      hash,
      version: current?.version ?? "",
      registry: current?.registry ?? new Registry({}, builtIns),
    };
  }
}
