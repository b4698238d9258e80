// Adds an application's Java to its code. One that wants none, or has none, pays for neither a JDK nor the Java tools.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtIns } from "../../aws/host/built-ins.ts";
import { type ApplicationCode, Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { JAVA_MANIFEST } from "../../cvp/java/protocol.ts";
import type { Located } from "../../cvp/read/locate.ts";
import { findJava } from "../java/find.ts";
import { wantsOf } from "../java/wants.ts";
import { hasRhino, scriptNeedsOf } from "./scripts.ts";

/** Writes the manifest into `target`, if the flow uses any Java. */
export async function withJava(
  located: Located,
  flow: Flow,
  code: ApplicationCode,
  target: string,
): Promise<{ registry: Registry; problems: Problem[] }> {
  const registry = new Registry(code, builtIns);
  const { wantsRhino, withoutRhino } = await scriptNeedsOf(flow, registry);
  const wants = wantsOf(flow, registry);
  const java = wants || wantsRhino ? findJava(located.folder) : undefined;
  const rhino = wantsRhino && java !== undefined && hasRhino(java);
  if (!java || !(wants || rhino)) return { registry, problems: withoutRhino };
  const { buildJava } = await import("../java/application.ts");
  const built = await buildJava(located, flow, java, {
    uses: [],
    everyOf: [],
    needed: false,
    ...wants,
    rhino,
  });
  const { manifest } = built;
  const problems = [...built.problems, ...(rhino ? [] : withoutRhino)];
  if (!manifest) return { registry, problems };
  writeFileSync(join(target, JAVA_MANIFEST), JSON.stringify(manifest));
  const { javaComponents } = await import("../../cvp/java/components.ts");
  return { registry: new Registry({ ...code, java: javaComponents(manifest) }, builtIns), problems };
}
