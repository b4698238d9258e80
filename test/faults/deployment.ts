// A deployment during a call, and perhaps its rollback: the functions change one at a time, in any order.
import { ArchiveNotFetched } from "../../lib/aws/artifacts/archive.ts";
import { CAPPED, catalogFor } from "./applications.ts";
import { workQueues } from "./event-source.ts";
import { running } from "./invocation.ts";

const [OLD, NEW] = ["old", "new"];
const PARTITION = "applications";
/** Longer than the sweeper waits after a rollback, and than it waits for a version that it has never had. */
const [LAG_MS, DAY_MS] = [660_000, 25 * 3600 * 1000];
/** An old sweeper that went on for ten minutes would be a rollback, and is taken for one. */
const LINGER_MS = 300_000;

export const DEPLOYMENT_FAULTS = ["deployment", "rollback", "old instances linger", "archive not fetched"];

/**
 * Gives the catalog of a function that was deployed with an edition.
 * @param java by edition, if the applications have any.
 * @param archives false for a catalog that knows only its own edition, as the first release's did.
 */
export function editions({ java, archives = true }) {
  const built = Object.fromEntries(
    [OLD, NEW].map((edition) => [edition, catalogFor(edition, java?.[edition]).built]),
  );
  const versionOf = async (name, edition) => {
    const found = built[edition].get(name);
    return found && { ...found, codeHash: edition, archive: archives ? edition : undefined };
  };
  async function loadArchive(name, archive) {
    const { trial, functionName } = running.getStore();
    // The voice function would ask for the answer again, which the gateway's faults may need for themselves.
    if (functionName !== "voice" && trial.next("archive") === 1 && trial.meets("archive not fetched", 3))
      throw new ArchiveNotFetched("S3 is silent");
    return versionOf(name, archive);
  }
  return (edition = OLD) => ({
    names: async () => [...built[edition].keys()],
    load: (name) => versionOf(name, edition),
    loadArchive,
  });
}

export class Deployment {
  /** By function. */
  editions = {};
  #trial;
  #steps;
  #rolledBack;

  constructor(trial) {
    this.#trial = trial;
    const stepsTo = (edition) =>
      ["voice", "worker", "sweep"]
        .sort(
          (one, other) => trial.dice.roll("order", edition, one) - trial.dice.roll("order", edition, other),
        )
        .map((functionName) => ({ functionName, edition }));
    this.#rolledBack = trial.meets("rollback", 3);
    this.#steps = [...stepsTo(NEW), ...(this.#rolledBack ? stepsTo(OLD) : [])];
    // The new version is then younger than the old one by the clock too.
    trial.pass(5000);
  }

  #step(mayLinger) {
    const trial = this.#trial;
    const { functionName, edition } = this.#steps.shift();
    trial.tell(`${functionName} is deployed with the ${edition} edition`);
    this.editions[functionName] = edition;
    const lingers = mayLinger && trial.meets("old instances linger", 2, functionName, edition);
    trial.instances.retire(functionName, lingers ? trial.now + LINGER_MS : 0);
  }

  /** Between two requests of the call. */
  advance(label) {
    for (let step = 0; this.#steps.length > 0 && this.#trial.dice.chance(0.4, "update", label, step); step++)
      this.#step(true);
  }

  async #sweep(cloud, afterMs) {
    const trial = this.#trial;
    trial.pass(afterMs);
    await cloud.sweep(trial);
    do await trial.settle();
    while (await workQueues(trial));
  }

  /** After the call: finishes slowly, so that a sweeper which is behind has time to do harm. */
  async finish(cloud) {
    const trial = this.#trial;
    trial.secretStoreSilent = false;
    for (const functionName of Object.keys(this.editions)) trial.instances.retire(functionName);
    while (this.#steps.length > 0) {
      if (this.#steps[0].functionName === "sweep") for (const _ of [1, 2]) await this.#sweep(cloud, LAG_MS);
      this.#step(false);
    }
    const wanted = `${this.#rolledBack ? OLD : NEW} running`;
    let live = "";
    for (let sweeps = 0; sweeps < 12 && live !== wanted; sweeps++) {
      await this.#sweep(cloud, sweeps === 2 ? DAY_MS : LAG_MS);
      const { versions } = await cloud.observer.versions.of(CAPPED);
      live = versions.map(({ archive, status }) => `${archive} ${status}`).join();
    }
    if (live !== wanted) trial.problems.push(`after the deployment, the versions are: ${live}`);
    trial.problems.push(...this.#hookProblems());
  }

  *#hookProblems() {
    const { notes } = this.#trial;
    const hooks = notes.filter(({ kind }) => kind === "hook");
    const runsOf = (hook, edition) => hooks.filter((note) => note.hook === hook && note.edition === edition);
    for (const [version, runs] of Map.groupBy(hooks, (note) => note.version))
      if (new Set(runs.map(({ edition }) => edition)).size > 1)
        yield `the hooks of ${version} ran on two editions' code`;
    for (const [key, runs] of Map.groupBy(hooks, (note) => note.key))
      if (runs.filter(({ invocation }) => !invocation.crashed).length > 1)
        yield `the hook ${key} ran twice without a crash`;
    const started = runsOf("start", NEW);
    const lastCode = notes.findLastIndex(({ visit, edition }) => visit === CAPPED && edition === NEW);
    if (lastCode >= 0 && started.length === 0) yield "a call ran on the new edition without its start hook";
    if (this.#rolledBack) return;
    if (new Set(started.map(({ key }) => key)).size !== 1) yield "the new edition did not start once";
    if (runsOf("end", NEW).length > 0) yield "the new edition was ended";
    if (runsOf("end", OLD).length === 0) yield "the old edition was never ended";
  }
}

/** Runs a trial, and then puts the records of versions back as they were, for the next. */
export async function restoringVersions({ table }, place) {
  const records = () => Array.fromAsync(table.query(PARTITION));
  const before = await records();
  const result = await place();
  for (const { pk, sk } of await records()) await table.delete({ pk, sk });
  for (const { pk, sk, ...set } of before) await table.update({ pk, sk }, { set });
  return result;
}
