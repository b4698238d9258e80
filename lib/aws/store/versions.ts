// What is deployed: a record for each live version of an application, and one for what its operator has set.
import { ATTEMPT_ATTRIBUTES, Attempt, countAttempt } from "./attempts.ts";
import { newToken } from "./calls.ts";
import { keepLateClaim, LEASE_MS } from "./leases.ts";
import { inFormat } from "./packing.ts";
import type { Item, Key, Table } from "./table.ts";

const FORMAT = 1;
const PARTITION = "applications";

export interface Version {
  application: string;
  version: string;
  flowHash: string;
  archive?: string;
  status: "starting" | "running" | "cancelled" | "ending";
  since: number;
  /** When a sweep first found that another version is deployed. */
  replacedAt?: number;
  /** When a voice function last began a call on this version after `replacedAt`. */
  servedAt?: number;
  /** The sweeper has run with this version deployed. So a sweeper with another version is newer, not lagging. */
  swept?: 1;
  lease?: number;
  /** Why its start was cancelled. */
  error?: string;
}

export interface Controls {
  suspended?: 1;
  /** Set for all applications at once, and kept apart so that resuming them all restores each one's own state. */
  serverSuspended?: 1;
  /** A version that takes no more calls. Deploying any other version clears this. */
  released?: string;
  maxCalls?: number;
}

export interface ApplicationVersions {
  controls: Controls;
  /** Oldest first. */
  versions: Version[];
}

export interface VersionClaim {
  attempt: Attempt;
  renew(): Promise<unknown>;
  settle(status: "running" | "cancelled", error?: string): Promise<unknown>;
}

const keyOf = (...names: string[]): Key => ({ pk: PARTITION, sk: JSON.stringify(names) });
const versionKey = ({ application, version }: Pick<Version, "application" | "version">): Key =>
  keyOf(application, version);

export class Versions {
  readonly #table: Table;
  readonly #now: () => number;

  constructor(table: Table, now: () => number) {
    this.#table = table;
    this.#now = now;
  }

  /** By application: all of them, or the one named. */
  async read(application?: string): Promise<Map<string, ApplicationVersions>> {
    const byApplication = new Map<string, ApplicationVersions>();
    const prefix = application === undefined ? undefined : keyOf(application).sk.slice(0, -1);
    for await (const { pk: _, sk, ...item } of this.#table.query(PARTITION, { prefix })) {
      const [name, version] = JSON.parse(String(sk)) as [string, string?];
      const known = byApplication.get(name) ?? { controls: {}, versions: [] };
      byApplication.set(name, known);
      const { format: __, ...fields } = inFormat(
        "the application's record",
        FORMAT,
        item as Item & { format: number },
      );
      if (version === undefined) known.controls = fields;
      else known.versions.push({ ...fields, application: name, version } as Version);
    }
    for (const { versions } of byApplication.values())
      versions.sort((first, second) => first.since - second.since);
    return byApplication;
  }

  async of(application: string): Promise<ApplicationVersions> {
    return (await this.read(application)).get(application) ?? { controls: {}, versions: [] };
  }

  /** A control that is set to `undefined` is removed. */
  async control(application: string, controls: Controls): Promise<void> {
    const remove = Object.entries(controls).flatMap(([name, value]) => (value === undefined ? [name] : []));
    await this.#table.update(keyOf(application), { set: { format: FORMAT, ...controls }, remove });
  }

  /** Does nothing if an operator has released another version meanwhile. */
  async liftRelease(application: string, released: string): Promise<void> {
    const change = { remove: ["released"], when: "#released = :released", values: { released } };
    await this.#table.update(keyOf(application), change);
  }

  /** True for the one caller that makes the record. */
  async create({ application, version, ...fields }: Version): Promise<boolean> {
    const owner = newToken();
    const change = {
      set: { format: FORMAT, ...fields, owner },
      when: "attribute_not_exists(#pk) OR #owner = :owner",
      values: { owner },
    };
    return (await this.#table.update(keyOf(application, version), change)) !== undefined;
  }

  /** Claims the right to run a version's start hooks, or its end hooks. */
  async claim(version: Version, status: "starting" | "ending"): Promise<VersionClaim | undefined> {
    const key = versionKey(version);
    const owner = newToken();
    const now = this.#now();
    const claimed = await this.#table.update(key, {
      set: { owner, lease: now + LEASE_MS },
      ...countAttempt(owner),
      when: "#status = :status AND (attribute_not_exists(#lease) OR #lease <= :now OR #owner = :owner)",
      values: { status, now, owner },
      load: true,
    });
    const write = (set: Item, remove?: readonly string[]) =>
      this.#table.update(key, { set, remove, when: "#owner = :owner", values: { owner } });
    if (!claimed || !(await keepLateClaim(this.#table, key, { owner, sentAt: now }, this.#now())))
      return undefined;
    return {
      attempt: new Attempt(this.#table, key, owner, claimed),
      renew: () => write({ lease: this.#now() + LEASE_MS }),
      settle: (settled, error) => write({ status: settled, error, lease: 0, owner: "" }, ATTEMPT_ATTRIBUTES),
    };
  }

  /** Changes a version only if its status is still the one that was read. */
  async change(
    version: Version,
    set: Partial<Version>,
    remove: readonly (keyof Version)[] = [],
  ): Promise<boolean> {
    const change = { set, remove, when: "#status = :seen", values: { seen: version.status } };
    return (await this.#table.update(versionKey(version), change)) !== undefined;
  }

  remove(version: Version): Promise<void> {
    return this.#table.delete(versionKey(version));
  }
}
