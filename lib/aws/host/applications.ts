import type { CallState } from "../../core/engine/state.ts";
import { reportingStrayWork } from "../../core/engine/stray-work.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { withDefaultZone } from "../../core/flow/time.ts";
import { ArchiveLost } from "../artifacts/archive.ts";
import { cached } from "../store/cached.ts";
import { hashOf, loadFlow } from "../store/flows.ts";
import { shortDigest } from "../store/packing.ts";
import type { Table } from "../store/table.ts";
import { builtIns } from "./built-ins.ts";
import type { Catalog, Deployed } from "./catalog.ts";

export interface Application {
  name: string;
  flow: Flow;
  hash: string;
  /** Changes with the flow or with the code. */
  version: string;
  archive?: string;
  registry: Registry;
}

/** Names the flow and the code that a call or a job runs on. */
export type VersionReference = Pick<CallState, "application" | "flowHash" | "archive">;

const keyOf = ({ application, flowHash, archive }: VersionReference): string =>
  JSON.stringify([application, flowHash, archive]);

export const referenceTo = ({ name, hash, archive }: Application): VersionReference => ({
  application: name,
  flowHash: hash,
  archive,
});

function applicationOf(name: string, deployed: Deployed, timeZone: string | undefined): Application {
  // The zone is part of the hash, so a new zone is a new version, and a call keeps the one that it began in.
  const flow = withDefaultZone(deployed.flow, timeZone);
  const hash = hashOf(flow);
  const version = shortDigest("version", `${hash}${deployed.codeHash ?? ""}`).slice(0, 12);
  const registry = new Registry(deployed.code, builtIns);
  return { name, flow, hash, version, archive: deployed.archive, registry };
}

export interface ApplicationsOptions {
  /** The time zone of applications that name none. */
  timeZone: string | undefined;
  report(what: string, cause: unknown): void;
  /** Reports an uncaught error in work that an application's modules start as they load, such as a connection. */
  reportLateError(what: string, cause: unknown): void;
}

/** Loads and caches the applications' flows and code. */
export class Applications {
  readonly #catalog: Catalog;
  readonly #table: Table;
  readonly #options: ApplicationsOptions;
  readonly #deployed = new Map<string, Promise<Application | undefined>>();
  readonly #versions = new Map<string, Promise<Application | undefined>>();
  /** One for all removed applications, as running loggers are kept by their registry. */
  #withoutCode: Registry | undefined;
  readonly #flows = new Map<string, Promise<Flow>>();

  constructor(catalog: Catalog, table: Table, options: ApplicationsOptions) {
    this.#catalog = catalog;
    this.#table = table;
    this.#options = options;
  }

  async names(): Promise<readonly string[]> {
    return (await this.#catalog.names?.()) ?? [];
  }

  /** The version that this function was deployed with. */
  current(name: string): Promise<Application | undefined> {
    return cached(this.#deployed, name, async () => {
      const found = await this.#reportingLoadErrors(name, () => this.#catalog.load(name));
      if (!found) return undefined;
      const application = applicationOf(name, found, this.#options.timeZone);
      this.#versions.set(keyOf(referenceTo(application)), Promise.resolve(application));
      return application;
    });
  }

  forNewCall(name: string): Promise<Application | undefined> {
    return this.current(name);
  }

  /** The flow and code of a call or a job, whether this function is older or newer than those. */
  async forCall(wanted: VersionReference): Promise<Application> {
    const { application: name, flowHash, archive } = wanted;
    if (archive === undefined) return this.withFlow(name, flowHash);
    // Loading the current version fills the cache. If it fails to load, calls on other versions must still run.
    await this.current(name).catch(() => undefined);
    const own = await cached(this.#versions, keyOf(wanted), () => this.#archived(name, flowHash, archive));
    return own ?? this.withFlow(name, flowHash);
  }

  /** Drops the cached application, so that the next call loads it from the catalog again. */
  forget(name: string): void {
    this.#deployed.delete(name);
  }

  /** A flow of any version, with the code that this function was deployed with. */
  async withFlow(name: string, hash: string): Promise<Application> {
    const current = await this.current(name);
    if (current?.hash === hash) return current;
    return {
      name,
      flow: await this.#storedFlow(hash),
      hash,
      version: current?.version ?? "",
      registry: current?.registry ?? this.#registryWithoutCode(),
    };
  }

  #registryWithoutCode(): Registry {
    this.#withoutCode ??= new Registry({}, builtIns);
    return this.#withoutCode;
  }

  #storedFlow(hash: string): Promise<Flow> {
    return cached(this.#flows, hash, () => loadFlow(this.#table, hash));
  }

  #reportingLoadErrors<Result>(name: string, load: () => Result): Result {
    return reportingStrayWork(load, (error) =>
      this.#options.reportLateError(`the code of the application ${name}`, error),
    );
  }

  async #archived(name: string, flowHash: string, archive: string): Promise<Application | undefined> {
    const { timeZone, report } = this.#options;
    const found = await this.#reportingLoadErrors(name, async () => {
      const current = await this.#catalog.load(name).catch(() => undefined);
      return current?.archive === archive ? current : this.#catalog.loadArchive?.(name, archive);
    }).catch((error) => {
      if (!(error instanceof ArchiveLost)) throw error;
      // Falling back on this function's code lets the version's calls end.
      report(`a version of ${name} runs on this function's code, since its own is lost`, error);
    });
    if (!found) return undefined;
    const application = applicationOf(name, found, timeZone);
    if (application.hash === flowHash) return application;
    // The stack had another time zone when the call began. Only the zone is taken from the stored flow, because
    // functions can write to the table.
    const rezoned = applicationOf(name, found, (await this.#storedFlow(flowHash)).settings.timeZone);
    return rezoned.hash === flowHash ? rezoned : undefined;
  }
}
