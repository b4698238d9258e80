// Puts what compiling and linking found into words, once for each cause.
import { CISCO_CLASS } from "../../core/flow/check/components.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { grouped } from "../../core/flow/record.ts";
import { type CompileError, causesOf, type Uncompiled } from "./compile.ts";
import { JAVA_RELEASE } from "./jdk.ts";

export interface Finding {
  /** Other findings tell why a class is `uncompiled`, and why an `unlinked` one could not describe itself. */
  kind: "uncompiled" | "unlinked" | keyof typeof WORDING;
  /** A class, a member or a path. */
  subject: string;
  detail?: string;
  /** The class in whose code it stands. */
  in: string;
  /** That class is of a jar that never names the CVP API. */
  inLibrary?: boolean;
}

/** A finding, as one component met it. */
export interface Met extends Finding {
  /** The flow cannot do without that component. */
  needed: boolean;
  element?: string;
}

interface Wording {
  kind: string;
  /** Calls may well run in spite of it. */
  mild?: boolean;
  /** @param subjects and `users` list those of all the findings with the same cause. */
  say(finding: Finding, subjects: string, users: string): string;
}

const NAMES_SHOWN = 4;

function listed(names: readonly string[], most = NAMES_SHOWN): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - most;
  return distinct.slice(0, most).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

const packageOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf(".")));

const addJar = (jar: string | undefined): string => `a lib folder needs ${jar ?? "its jar"}`;

const USE_PUBLIC = "change the code to use a public class or a library";

const WORDING = {
  absent: {
    kind: "needs-port",
    say: ({ subject }, _, users) => `the class ${subject} is absent; add it or its source (used by ${users})`,
  },
  library: {
    kind: "missing-library",
    say: ({ detail }, subjects, users) => `no library has ${subjects}; ${addJar(detail)} (used by ${users})`,
  },
  named: {
    kind: "missing-library",
    mild: true,
    say: ({ subject, detail }, _, users) =>
      `no library has ${subject}; if it is loaded by name, ${addJar(detail)} (named by ${users})`,
  },
  api: {
    kind: "unsupported",
    say: ({ subject }, _, users) => `Offhook's CVP API lacks ${subject} (used by ${users})`,
  },
  internal: {
    kind: "java-link",
    say: ({ subject }, _, users) =>
      `${subject} was an inner part of an older Java, and Java ${JAVA_RELEASE} does not offer it; ${USE_PUBLIC} (used by ${users})`,
  },
  member: {
    kind: "java-link",
    say: ({ subject }, _, users) =>
      `there is no ${subject}, so what uses it was compiled against another version (used by ${users})`,
  },
  stranger: {
    kind: "wrong-role",
    say: ({ subject }) => `${subject} is there, but extends or implements nothing that makes it a component`,
  },
  unresolved: {
    kind: "java-link",
    say: ({ subject, detail }) =>
      `Eclipse compiled ${subject} with an error, which it throws when it runs: ${detail}`,
  },
  unloadable: { kind: "java-link", say: ({ subject, detail }) => `${subject} cannot be loaded: ${detail}` },
  constant: {
    kind: "java-constant",
    mild: true,
    say: ({ subject, detail }, _, users) =>
      `${subject} is given ${detail}, which stands for a constant of Cisco's that Offhook does not know (in ${users})`,
  },
  path: {
    kind: "windows-path",
    mild: true,
    say: ({ subject, detail }, _, users) =>
      `${subject} is a Windows path; here it means ${detail}, which the project does not have (in ${users})`,
  },
  undescribed: {
    kind: "java-link",
    mild: true,
    say: ({ subject, detail }) =>
      `${subject} threw when it was asked, with no network, to describe itself, so its exits and settings are not checked: ${detail}`,
  },
  late: {
    kind: "java-link",
    mild: true,
    say: ({ subject, detail }) =>
      `${subject} did not describe itself within ${detail}, so its exits and settings are not checked`,
  },
} satisfies Record<string, Wording>;

/** As on CVP, a fault in Java fails only the calls that meet it. */
const severityOf = (needed: boolean): Pick<Problem, "severity" | "confined"> =>
  needed ? { severity: "error", confined: true } : { severity: "warning" };

function causeOf({ kind, subject, detail }: Finding): string {
  return JSON.stringify(kind === "library" ? [kind, detail ?? packageOf(subject)] : [kind, subject, detail]);
}

export function linkProblems(met: readonly Met[]): Problem[] {
  return [...grouped(met, causeOf).values()].flatMap((same) => {
    const needed = same.find((one) => one.needed && !one.inLibrary);
    const first = needed ?? same[0];
    if (first.kind === "uncompiled" || first.kind === "unlinked") return [];
    const { kind, mild, say }: Wording = WORDING[first.kind];
    const [subjects, users] = [listed(same.map(({ subject }) => subject)), listed(same.map((one) => one.in))];
    const message = say(first, subjects, users);
    return [{ ...severityOf(!mild && needed !== undefined), kind, element: first.element, message }];
  });
}

function describeError({ line, message, imported, jar }: CompileError): string {
  if (imported === undefined) return `line ${line}: ${message}`;
  if (
    jar === undefined &&
    /^(?:sun|jdk|com\.sun\.(?:org|net\.ssl|image|rowset|crypto|xml\.internal))\./.test(imported)
  )
    return `line ${line}: ${imported} is an inner part of the JDK, which a source cannot use; ${USE_PUBLIC}`;
  return CISCO_CLASS.test(imported)
    ? `line ${line}: Offhook's CVP API lacks ${imported}`
    : `line ${line}: the import of ${imported} finds nothing; ${addJar(jar)}`;
}

/** Every error of a source that the flow needs, and the first of any other. */
export function compileProblems(uncompiled: readonly Uncompiled[], met: readonly Met[]): Problem[] {
  const wanted = new Set(
    met
      .filter(({ kind, needed }) => kind === "uncompiled" && needed)
      .map(({ subject }) => subject.split("$")[0]),
  );
  const needed = new Set(
    uncompiled
      .filter(({ classes }) => classes.some((name) => wanted.has(name)))
      .flatMap((failed) => causesOf(failed, uncompiled)),
  );
  return uncompiled.flatMap((failed) =>
    failed.errors.slice(0, needed.has(failed) ? undefined : 1).map((error) => ({
      ...severityOf(needed.has(failed)),
      kind: "compile",
      file: failed.file,
      message: describeError(error),
    })),
  );
}
