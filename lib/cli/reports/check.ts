// What `check` found, for a person to read: problems by kind, errors first, and the recording script.
import type { Recording } from "../../core/flow/check/recording-script.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { problemLines } from "../../core/flow/problem.ts";
import { grouped, own } from "../../core/flow/record.ts";
import { type Advised, KINDS } from "../../tools/build/remedies.ts";

export interface Checked {
  name: string;
  elements: number;
  problems: Advised[];
  audio: Recording[];
}

const section = (heading: string, lines: readonly string[]): string[] => [
  "",
  `  ${heading}`,
  ...lines.map((line) => `    ${line}`),
];

function problemSections(problems: readonly Problem[]): string[] {
  const rank = ({ kind }: Problem) => Object.keys(KINDS).indexOf(kind);
  return ["error", "warning"].flatMap((wanted) => {
    const some = problems.filter(({ severity }) => severity === wanted).sort((a, b) => rank(a) - rank(b));
    return [...grouped(some, ({ kind }) => kind)].flatMap(([kind, group]) => {
      const [heading, remedy = ""] = own(KINDS, kind) ?? [kind];
      return section(`${heading} (${group.length}). ${remedy}`, problemLines(group));
    });
  });
}

function scriptLine({ file, text, elements }: Recording): string {
  const users = elements.length > 0 ? ` (${elements.join(", ")})` : "";
  return `${file}: ${text === undefined ? "no transcript" : `"${text}"`}${users}`;
}

function scriptSections(audio: readonly Recording[]): string[] {
  if (audio.length === 0) return section("It plays no audio files.", []);
  const headingOf = ({ fileset, language, path }: Recording) =>
    [
      "Audio files",
      fileset && `of Say It Smart ${fileset}`,
      language && `in ${language}`,
      path && `under ${path}`,
    ]
      .filter(Boolean)
      .join(" ");
  return [...grouped(audio, headingOf)].flatMap(([heading, files]) =>
    section(
      `${heading} (${files.length})`,
      files[0].fileset ? [files.map(({ file }) => file).join(", ")] : files.map(scriptLine),
    ),
  );
}

export function reportOf({ name, elements, problems, audio }: Checked, options: { audio?: boolean }): string {
  const sections = [...problemSections(problems), ...(options.audio ? scriptSections(audio) : [])];
  const summary = `${name}: elements ${elements}, problems ${problems.length}`;
  return [summary, ...sections, ...(sections.length > 0 ? [""] : [])].join("\n");
}
