import { parseArgs } from "node:util";
import { type Deployed, folderCatalog } from "../../aws/index.ts";
import { stopsCalls } from "../../core/flow/problem.ts";
import { buildApplication } from "../../tools/build/application.ts";
import { refuses } from "../../tools/build/review.ts";
import { scratchFolder } from "../../tools/build/scratch.ts";
import type { Finding } from "../../tools/explore/findings.ts";
import { type Exploration, explore, type Progress, type Unreached } from "../../tools/explore/index.ts";
import { withoutJava } from "../../tools/staging/offline.ts";
import { INTERRUPTED_STATUS, interruption } from "../interruption.ts";
import { counted, print, reserveOutput, UsageError } from "../output.ts";

const NAMES_SHOWN = 30;

const WHY: Record<Exclude<Unreached["why"], "element-not-reached">, string> = {
  "blind-transfer": "a blind transfer ends the call",
  "needs-event": "it needs an error or event that no call raised",
  "no-call-found": "no input was found that takes it",
};

const tally = ({ calls, reached, exits }: Progress): string =>
  `${counted(calls, "call")} reached ${reached} of ${counted(exits, "exit")}`;

function positive(flag: string, text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`--${flag} takes a whole number above 0, not "${text}"`);
  return Number(text);
}

const findingLines = ({ kind, element, message, after, command }: Finding): string[] => [
  `${kind === "error" ? "error" : "dead end"}: ${element === undefined ? "" : `element "${element}": `}${message}`,
  ...(after.length > 0 ? [`  (after stand-ins for ${after.join(", ")}, whose data is made up)`] : []),
  `  ${command}`,
];

function unreachedLines(unreached: readonly Unreached[]): string[] {
  const elementsOf = (some: readonly Unreached[]): string[] => [
    ...new Set(some.map(({ element }) => element)),
  ];
  const exits = Object.entries(WHY).flatMap(([reason, words]) => {
    const alike = unreached.filter(({ why }) => why === reason);
    return elementsOf(alike).map((name) => {
      const own = alike.filter(({ element }) => element === name).map(({ exit }) => exit);
      return `not reached: element "${name}": ${own.join(", ")} (${words})`;
    });
  });
  const unvisited = elementsOf(unreached.filter(({ why }) => why === "element-not-reached"));
  const more =
    unvisited.length > NAMES_SHOWN ? ` and ${unvisited.length - NAMES_SHOWN} more, which --json lists` : "";
  return [
    ...exits,
    ...(unvisited.length > 0 ? [`never entered: ${unvisited.slice(0, NAMES_SHOWN).join(", ")}${more}`] : []),
  ];
}

function reportLines(found: Exploration): string[] {
  const count = (kind: Finding["kind"]): number => found.findings.filter((one) => one.kind === kind).length;
  return [
    ...found.findings.flatMap(findingLines),
    ...unreachedLines(found.unreached),
    ...(found.standIns.length > 0 ? [`stood in for: ${found.standIns.join(", ")}`] : []),
    `${found.name}: ${tally(found)}; ${counted(count("error"), "error")}, ${counted(count("dead-end"), "dead end")}`,
    ...(found.complete
      ? []
      : [
          found.interrupted
            ? "It was interrupted with calls left to try."
            : "It stopped with calls left to try: raise --calls or --seconds.",
        ]),
  ];
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      calls: { type: "string", default: "1000" },
      seconds: { type: "string", default: "120" },
      "no-java": { type: "boolean" },
      json: { type: "boolean" },
    },
  });
  const [path, extra] = positionals;
  if (path === undefined || extra !== undefined) throw new UsageError("explore needs one folder or zip");
  const limits = { calls: positive("calls", values.calls), seconds: positive("seconds", values.seconds) };
  reserveOutput();
  const load = async (): Promise<Deployed> => {
    const out = scratchFolder();
    const { name, problems } = await buildApplication(path, out);
    if (refuses(problems.filter(stopsCalls), stopsCalls)) throw new Error(`${name} cannot take calls`);
    const application = (await folderCatalog(out).load(name)) as Deployed;
    return values["no-java"] ? withoutJava(application) : application;
  };
  const status = (text: string): unknown =>
    process.stderr.isTTY && process.stderr.write(`\r${text.padEnd(50)}\r`);
  const found = await explore(load, {
    path,
    ...limits,
    signal: interruption(),
    onProgress: (progress) => status(tally(progress)),
  });
  status("");
  print(values.json ? JSON.stringify(found) : reportLines(found).join("\n"));
  if (found.interrupted) return INTERRUPTED_STATUS;
  return found.findings.length > 0 ? 1 : 0;
}
