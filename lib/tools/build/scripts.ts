// Which of a flow's Set Value scripts need Rhino, and whether the application has it.
import { readFileSync } from "node:fs";
import { setValue } from "../../builtins/elements/integrations/set-value.ts";
import { marked } from "../../builtins/elements/integrations/template.ts";
import { elementComponent, isDynamic, problemAt } from "../../core/flow/check/nodes.ts";
import { givenValues, templateOf } from "../../core/flow/components/read-settings.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import { type Flow, nodesOf } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import type { FoundJava } from "../java/find.ts";

const RHINO_CLASS = "org/mozilla/javascript/Context.class";
const GAPS_SHOWN = 3;

export interface ScriptNeeds {
  /** Some script is known to need Rhino, or may turn out to during a call. */
  wantsRhino: boolean;
  /** What to say if there is none. */
  withoutRhino: Problem[];
}

export async function scriptNeedsOf(flow: Flow, registry: Registry): Promise<ScriptNeeds> {
  const nodes = nodesOf(flow).filter(
    (node) => elementComponent(node, registry)?.javaClass === setValue.component.javaClass,
  );
  if (nodes.length === 0) return { wantsRhino: false, withoutRhino: [] };
  const { surveyOf } = await import("../../builtins/elements/integrations/script/survey.ts");
  const scripts = nodes.flatMap((node) =>
    Object.keys(node.config.settings).flatMap((variable) =>
      givenValues(node.config, variable).map((text) => {
        const { source } = marked(templateOf(text, { value: () => undefined }));
        return { node, variable, ...surveyOf(source) };
      }),
    ),
  );
  const lacking = scripts.filter(({ gaps }) => gaps.length > 0);
  return {
    wantsRhino: lacking.length > 0 || nodes.some(isDynamic) || scripts.some(({ usesJava }) => usesJava),
    withoutRhino: lacking.map(({ node, variable, gaps }) => {
      const message =
        `the script for ${variable} may fail or differ from CVP without Rhino, as it has ${gaps.slice(0, GAPS_SHOWN).join("; ")}. ` +
        "Put Rhino's jar (org.mozilla:rhino on Maven Central, or Debian's librhino-java) in java/application/lib";
      return problemAt(node, "needs-rhino", message, "warning");
    }),
  };
}

/** A jar lists its files by name, uncompressed. */
export const hasRhino = ({ classPath }: FoundJava): boolean =>
  classPath.some(({ files, onDisk }) =>
    files ? files.has(RHINO_CLASS) : readFileSync(onDisk).includes(RHINO_CLASS),
  );
