import type { CallState } from "../engine/state.ts";
import type { Flow } from "../flow/graph.ts";
import { Registry } from "../flow/registry.ts";
import { hashOf, loadFlow, saveFlow } from "../store/flows.ts";
import type { Table } from "../store/table.ts";
import { builtIns } from "./built-ins.ts";
import type { Catalog } from "./catalog.ts";

export interface Application {
  flow: Flow;
  hash: string;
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
  readonly #deployed = new Map<string, Promise<Application | undefined>>();
  readonly #flows = new Map<string, Promise<Flow>>();

  constructor(catalog: Catalog, table: Table) {
    this.#catalog = catalog;
    this.#table = table;
  }

  #current(name: string): Promise<Application | undefined> {
    return remembered(this.#deployed, name, async () => {
      const found = await this.#catalog.load(name);
      return (
        found && { flow: found.flow, hash: hashOf(found.flow), registry: new Registry(found.code, builtIns) }
      );
    });
  }

  /** The deployed version, stored first so that its calls can outlive it. */
  async forNewCall(name: string): Promise<Application | undefined> {
    const application = await this.#current(name);
    if (!application) return undefined;
    const { hash, flow } = application;
    await remembered(this.#flows, hash, () => saveFlow(this.#table, hash, flow).then(() => flow));
    return application;
  }

  /** The flow that a call began on, with the code that is running now. */
  async forCall({ application, flowHash: hash }: CallState): Promise<Application> {
    const current = await this.#current(application);
    if (current?.hash === hash) return current;
    const flow = await remembered(this.#flows, hash, () => loadFlow(this.#table, hash));
    return { flow, hash, registry: current?.registry ?? new Registry({}, builtIns) };
  }
}
