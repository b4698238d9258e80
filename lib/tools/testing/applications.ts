// From what a test names to a catalog of applications, with the test's fakes in place.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { builtIns, type Catalog, type Deployed } from "../../aws/index.ts";
import { componentUses } from "../../core/flow/check/components.ts";
import { checkFlow } from "../../core/flow/check/index.ts";
import type { Registrable } from "../../core/flow/components/component.ts";
import { Registry } from "../../core/flow/components/registry.ts";
import { type ApplicationDefinition, compileApplication } from "../../core/flow/declare/application.ts";
import type { WiredFlow } from "../../core/flow/declare/flow.ts";
import { describeProblem, type Problem, stopsCalls } from "../../core/flow/problem.ts";
import { buildApplication } from "../build/application.ts";
import { withNeighbours } from "../build/neighbours.ts";
import { type Intervention, Interventions, verifyInterventions } from "../staging/interventions.ts";
import { type Staging, stagedCatalog, verifyGateway } from "../staging/staging.ts";
import { type StandIn, verifyStandIns, withComponents, withStandIns } from "../staging/stand-in.ts";
import { didYouMean } from "../suggest.ts";

/** A flow, or the path of a folder or zip that holds a TypeScript, Call Studio or deployed application. */
export type Application = string | WiredFlow | ApplicationDefinition;

export interface ApplicationFakes extends Staging {
  /** What to call a flow object. It is `app` unless given; a folder has its own name. */
  name?: string;
  /** Flows that it transfers to or invokes. The folders beside a folder are found without this. */
  others?: Readonly<Record<string, WiredFlow | ApplicationDefinition>>;
  /** Code to run in place of the components of these names or Java classes. */
  components?: Readonly<Record<string, Registrable>>;
  /** Elements that must not run, by name, or by `Subflow/name`. */
  standIns?: Readonly<Record<string, StandIn>>;
  /** What is done to single visits of elements, as the console's debugger records it. */
  interventions?: readonly Intervention[];
}

function refuse(name: string, problems: readonly Problem[]): void {
  const fatal = problems.filter(stopsCalls).map(describeProblem);
  if (fatal.length > 0) throw new Error(`${name} cannot take calls:\n  ${fatal.join("\n  ")}`);
}

function verifyComponents(applications: readonly Deployed[], names: readonly string[]): void {
  const registries = applications.map(({ code }) => new Registry(code, builtIns));
  const used = applications.flatMap(({ flow }) =>
    componentUses(flow).flatMap(({ source }) => (typeof source === "string" ? source : [])),
  );
  const stray = names.find(
    (name) => !used.includes(name) && registries.every((registry) => registry.named(name).length === 0),
  );
  if (stray !== undefined)
    throw new Error(`there is no component "${stray}" to replace${didYouMean(stray, used)}`);
}

/** @param scratch a folder for what is built. */
export async function loadApplications(
  application: Application,
  {
    name: given = "app",
    others = {},
    components = {},
    standIns = {},
    interventions: steps = [],
    ...staging
  }: ApplicationFakes,
  scratch: string,
  report: (line: string) => void,
): Promise<{ name: string; main: Deployed; catalog: Catalog; interventions: Interventions }> {
  const flows = typeof application === "string" ? others : { ...others, [given]: application };
  const known = new Map<string, Deployed>();
  for (const [name, app] of Object.entries(flows)) {
    if (!("wiring" in Object(app) || "flow" in Object(app)))
      throw new Error(`${name} must be a folder's path, flow(…).wire(…) or application(…)`);
    const deployed = { flow: compileApplication(name, app).flow, code: { app } };
    const { flow, code } = withComponents(deployed, components);
    refuse(name, checkFlow(flow, new Registry(code, builtIns)));
    known.set(name, deployed);
  }

  let name = given;
  let folders: Catalog | undefined;
  if (typeof application === "string") {
    const out = join(scratch, "apps");
    mkdirSync(out);
    const built = await buildApplication(application, out);
    refuse(built.name, built.problems);
    name = built.name;
    folders = withNeighbours(application, out, (problems) => {
      for (const problem of problems.filter(stopsCalls)) report(describeProblem(problem));
    });
    known.set(name, (await folders.load(name)) as Deployed);
  }

  const replaced = new Map(Object.entries(standIns));
  verifyComponents([...known.values()], Object.keys(components));
  const knownFlows = [...known.values()].map(({ flow }) => flow);
  verifyStandIns(knownFlows, replaced);
  verifyInterventions(knownFlows, steps);
  const main = known.get(name) as Deployed;
  if (staging.gateway) verifyGateway(main, staging.gateway);
  const faked: Catalog = {
    names: async () => [...known.keys()],
    async load(wanted) {
      const found = known.get(wanted) ?? (await folders?.load(wanted));
      const own = found && withComponents(found, components);
      return own && wanted !== name ? withStandIns(own, replaced) : own;
    },
  };
  const staged = stagedCatalog(faked, name, staging, replaced);
  const interventions = new Interventions(name, steps);
  const load: Catalog["load"] = (wanted) =>
    staged.load(wanted).then((found) => found && interventions.equip(found));
  return { name, main, catalog: { ...staged, load }, interventions };
}
