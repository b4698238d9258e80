// Writes the manual's API reference from the declarations that the package ships.
import { join, relative } from "node:path";
import { format } from "prettier";
import { builtIn } from "../../lib/cli/commands/elements.ts";
import { tableOf } from "../../lib/cli/reports/elements.ts";
import { type Declaration, declarationOf, exportsOf } from "./declarations.ts";
import { anchorOf } from "./markdown.ts";

interface ApiPage {
  file: string;
  module: string;
  /** The module's declaration file, within `dist`. */
  entry: string;
  introduction: string;
  /** In the order of the page. An export goes under the first whose pattern matches its file. */
  subjects: [title: string, files: RegExp][];
}

export const API_PAGES: ApiPage[] = [
  {
    file: "api.md",
    module: "offhook",
    entry: "index.d.ts",
    introduction: `Applications import this module. [Flows](../guides/flows.md) and [Components](../guides/components.md) show how its parts fit together.
Tests import [\`offhook/testing\`](api-testing.md), and the Lambda entry points import [\`offhook/host\`](api-host.md).`,
    subjects: [
      ["Flows and applications", /declare\/(application|flow|node|wires|twilio)/],
      ["Questions, transfers and hours", /elements\/plain/],
      ["Prompts and languages", /flow\/(audio|prompt|languages)|say\/values/],
      ["Variables, terms and rules", /flow\/(variable|text|rules|json|time|address)/],
      ["Hooks, node options and backends", /declare\/(hooks|config|slow|after-prompts|remote)/],
      ["The Session API", /components\/(session-api|users)/],
      ["Elements of your own", /declare\/element|components\/(component|setting)/],
      ["Loggers and events", /logger|components\/events/],
      ["Say It Smart types", /say-type|say\/index/],
      ["Gateway adapters", /vxml\/adapter/],
      ["The page model", /core\/vxml/],
      ["Imported CVP applications", /as-written/],
    ],
  },
  {
    file: "api-testing.md",
    module: "offhook/testing",
    entry: "tools/testing/index.d.ts",
    introduction:
      "Tests import this module to place calls. [Testing](../guides/testing.md) shows how to use it.",
    subjects: [
      ["Servers and calls", /tools\/testing/],
      ["The clock and stand-ins", /./],
    ],
  },
  {
    file: "api-host.md",
    module: "offhook/host",
    entry: "aws/index.d.ts",
    introduction: `The files in a project's \`functions/\` folder import this module to make their Lambda handlers. You need it only
to wrap a handler or to give the host other options.`,
    subjects: [
      ["The host", /aws\/(host|artifacts)/],
      ["Handlers", /./],
    ],
  },
  {
    file: "api-twilio.md",
    module: "offhook/twilio",
    entry: "aws/twilio/index.d.ts",
    introduction:
      "A project imports this module only to wrap the handler that answers [Twilio](../guides/twilio.md).",
    subjects: [["Handlers", /./]],
  },
];

/** The types that a declaration extends, or that are its whole type. A reader needs them to know its members. */
function basesOf({ file, source }: Declaration): Declaration[] {
  const [head = ""] = source.split("\n");
  const clause =
    /^interface \w+(?:<.*?>)? extends (.*) \{$|^const \w+: (\w+);$|^type \w+(?:<.*>)? = (\w+) &/.exec(head);
  const names =
    clause
      ?.slice(1)
      .join(" ")
      .match(/\b[A-Z]\w+/g) ?? [];
  return names.flatMap((name) => declarationOf(file, name) ?? []).flatMap((base) => [base, ...basesOf(base)]);
}

async function sectionOf({ name, comment, source }: Declaration, anchor: string): Promise<string> {
  const plain = source.replace(/import\("[^"]+"\)\./g, "");
  const code = await format(`declare namespace _ {\n${plain}\n}`, { parser: "typescript", printWidth: 112 });
  const body = code.split("\n").slice(1, -2).join("\n").replace(/^ {2}/gm, "");
  return [`<a id="${anchor}"></a>`, `### \`${name}\``, comment, `\`\`\`typescript\n${body}\n\`\`\``]
    .filter(Boolean)
    .join("\n\n");
}

/** `Text` and `text` are different exports, and a heading's own fragment would not tell them apart. */
const idOf = ({ name }: Declaration): string => (/^[A-Z]/.test(name) ? `type-${name}` : name).toLowerCase();

const byName = (first: Declaration, second: Declaration): number =>
  Number(/^[A-Z]/.test(first.name)) - Number(/^[A-Z]/.test(second.name)) ||
  first.name.localeCompare(second.name, "en");

function elementsSection(): string {
  const rows = builtIn.map(({ exported, name, description = "" }) => [
    `\`${exported}\``,
    `[${name}](elements.md#${anchorOf(name)})`,
    description,
  ]);
  return `## Built-in elements\n\nEach of these is an [\`Element\`](#type-element), whose settings are in the element reference.\n\n${tableOf(["Export", "Element", "What it does"], rows)}`;
}

/** Throws if an export has no doc comment, or belongs to no subject. */
export async function apiReference(
  dist: string,
  { module, entry, introduction, subjects }: ApiPage,
): Promise<string> {
  const all = exportsOf(join(dist, entry));
  const exported = all.filter(
    ({ name, file }) => !(file.includes("builtins") && builtIn.some((one) => one.exported === name)),
  );
  const subjectOf = ({ file }: Declaration) =>
    subjects.find(([, files]) => files.test(relative(dist, file).replaceAll("\\", "/")));
  const faults = exported.flatMap((one) => {
    const where = `${one.name} in lib/${relative(dist, one.file).replace(".d.ts", ".ts")}`;
    return [
      ...(one.comment ? [] : [`${where} has no doc comment`]),
      ...(subjectOf(one) ? [] : [`${where} has no subject in API_PAGES`]),
    ];
  });
  if (faults.length > 0) throw new Error(faults.join("\n"));

  const bases = new Map(exported.flatMap(basesOf).map((base) => [base.name, base]));
  for (const { name } of all) bases.delete(name);
  const groups = [
    ...subjects.map((subject) => ({
      title: subject[0],
      members: exported.filter((one) => subjectOf(one) === subject),
    })),
    { title: "Types that the exports build on", members: [...bases.values()] },
  ]
    .filter(({ members }) => members.length > 0)
    .map(({ title, members }) => ({ title, members: members.toSorted(byName) }));
  const hasElements = exported.length < all.length;
  const index = groups.map(({ title, members }) => [
    `[${title}](#${anchorOf(title)})`,
    members.map((one) => `[\`${one.name}\`](#${idOf(one)})`).join(", "),
  ]);
  if (hasElements)
    index.push(["[Built-in elements](#built-in-elements)", "CVP's elements, under their own names"]);
  const sections = groups.flatMap(({ title, members }) => [
    `## ${title}`,
    ...members.map((one) => sectionOf(one, idOf(one))),
  ]);
  return `${[
    `# API reference: \`${module}\``,
    `${introduction} This page is generated from the package's type declarations.`,
    tableOf(["Subject", "Names"], index),
    ...(await Promise.all(sections)),
    ...(hasElements ? [elementsSection()] : []),
  ].join("\n\n")}\n`;
}
