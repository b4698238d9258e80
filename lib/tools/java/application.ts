// Builds an application's Java, and checks its flow against it.
import { join } from "node:path";
import type { NamedUse } from "../../core/flow/check/components.ts";
import type { Role } from "../../core/flow/components/component.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { messageOf, type Problem } from "../../core/flow/problem.ts";
import { own } from "../../core/flow/record.ts";
import type { JavaClass, JavaManifest } from "../../cvp/java/protocol.ts";
import type { Located } from "../../cvp/read/locate.ts";
import { assemble } from "./assemble.ts";
import { type FoundJava, findFiles } from "./find.ts";
import { compileProblems, linkProblems, type Met } from "./findings.ts";
import { findJdk, NoJdk } from "./jdk.ts";
import { type LinkedClass, link } from "./link.ts";
import { settingWarnings } from "./settings.ts";
import { isNeeded, type Wants } from "./wants.ts";

export interface BuiltJava {
  /** Absent if the flow uses nothing of the Java. */
  manifest?: JavaManifest;
  problems: Problem[];
}

/** Pages are written with these before any code runs, so nothing can stand for one that has not described itself. */
const NEEDS_DESCRIPTION: readonly Role[] = ["say", "hotevent"];

function manifestEntry({ description, findings }: LinkedClass, uses: readonly NamedUse[]): JavaClass {
  const { settings: _, moreSettings: __, ...entry } = description;
  // A class that does not load, or is no component, keeps the roles that the flow gives it, so that a call is told why by the JVM.
  const roles = entry.roles?.length
    ? entry.roles
    : [...new Set(uses.filter(isNeeded).map(({ role }) => role))];
  const described =
    roles === entry.roles &&
    !findings.some(({ kind }) => ["undescribed", "unlinked", "late", "unloadable"].includes(kind));
  return { ...entry, roles: roles.filter((role) => described || !NEEDS_DESCRIPTION.includes(role)) };
}

async function build(
  { name, folder, shownAs }: Located,
  flow: Flow,
  java: FoundJava,
  wants: Wants,
): Promise<BuiltJava> {
  await findJdk();
  const { code, uncompiled, warnings } = await assemble(java, findFiles(folder));
  const named = [...new Set(wants.uses.map(({ source }) => source))].sort();
  const linked = await link(name, code, { named, everyOf: wants.everyOf });
  const usesOf = (className: string): NamedUse[] => wants.uses.filter(({ source }) => source === className);

  const met = Object.entries(linked).flatMap(([className, { description, findings }]) => {
    const type = description.say?.name?.toLowerCase();
    const byType = wants.uses.filter(({ role, source }) => role === "say" && source.toLowerCase() === type);
    const use = [...usesOf(className), ...byType].find(isNeeded);
    return findings.map((finding): Met => ({ ...finding, needed: use !== undefined, element: use?.element }));
  });
  const problems = [
    ...[...warnings, ...compileProblems(uncompiled, met), ...linkProblems(met)].map((problem) => ({
      ...problem,
      file: join(shownAs, problem.file ?? ""),
    })),
    ...named.flatMap((className) =>
      settingWarnings(flow, className, own(linked, className)?.description ?? {}),
    ),
  ];

  const classes = Object.entries(linked)
    .map(([className, one]) => [className, manifestEntry(one, usesOf(className))] as const)
    .filter(([, { roles }]) => roles.length > 0);
  if (classes.length === 0 && !wants.rhino) return { problems };
  const startClasses = flow.onAppStart.filter(
    ({ component }) => own(linked, component) && usesOf(component).some(({ role }) => role === "appStart"),
  );
  return {
    manifest: {
      application: name,
      code,
      startClasses,
      classes: Object.fromEntries(classes),
      rhino: wants.rhino || undefined,
    },
    problems,
  };
}

/** Never throws: if the Java cannot be built, the application stands as it would without it, and one problem says why. */
export async function buildJava(
  located: Located,
  flow: Flow,
  java: FoundJava,
  wants: Wants,
): Promise<BuiltJava> {
  try {
    return await build(located, flow, java, wants);
  } catch (error) {
    const [kind, message] =
      error instanceof NoJdk
        ? ["no-jdk", error.message]
        : ["java-link", `its Java could not be built: ${messageOf(error)}`];
    return {
      problems: [
        {
          severity: wants.needed ? "error" : "warning",
          confined: true,
          kind,
          file: located.shownAs,
          message,
        },
      ],
    };
  }
}
