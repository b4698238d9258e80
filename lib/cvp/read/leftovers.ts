// Reports the files that remain unread once the flow has been read, so that no part of a flow is dropped silently.
import { basename, dirname } from "node:path";
import type { Flow } from "../../core/flow/graph.ts";
import { grouped } from "../../core/flow/record.ts";
import type { Reader } from "./reader.ts";

type Form = "studio" | "deployed";

const FLOW_FOLDERS: Record<Form, string[]> = {
  studio: ["callflow", "subflow"],
  deployed: ["data/application", "data/configurations", "data/misc"],
};

/** What Windows and version control put into any folder, and Studio's copies of other people's WSDL and schemas. */
const HOUSEKEEPING =
  /(?:^|[/\\])(?:Thumbs\.db|desktop\.ini|\.git(?:keep|ignore|attributes)|.+\.orig|(?:CVS|\.wsdl_repository)[/\\].+)$/i;

const NAMES_SHOWN = 12;

/** Beside decisions, `data/misc` holds the files that an application's own code reads. */
const isOwnData = (reader: Reader, path: string): boolean =>
  /^data[/\\]misc[/\\]/i.test(path) && reader.peek(path)?.name !== "knowledge_base";

/** Recognises the file of a deleted element, which both Studio and deployment leave behind. */
function deletedElementTest(reader: Reader, form: Form, { subflows }: Flow): (path: string) => boolean {
  if (form === "studio")
    return (path) =>
      reader.wasOpened(`${dirname(dirname(path))}/.page`) && reader.peek(path)?.attribute("id") !== undefined;
  const homes = new Set(
    ["", ...Object.keys(subflows)].flatMap((name) =>
      ["configurations", "misc"].map((kind) => reader.find(`data/${kind}/${name}`)),
    ),
  );
  return (path) =>
    homes.has(dirname(path)) && /^(?:configuration|knowledge_base)$/.test(reader.peek(path)?.name ?? "");
}

function namesOf(paths: readonly string[]): string {
  const more = paths.length > NAMES_SHOWN ? ` and ${paths.length - NAMES_SHOWN} more` : "";
  return (
    paths
      .slice(0, NAMES_SHOWN)
      .map((path) => `"${basename(path)}"`)
      .join(", ") + more
  );
}

export function reportLeftovers(reader: Reader, form: Form, flow: Flow): void {
  // A damaged file may be what names the others.
  if (reader.problems.some(({ severity, kind }) => severity === "error" && kind === "unreadable")) return;
  reader.reportUnreadTags();
  const left = FLOW_FOLDERS[form]
    .flatMap((folder) => reader.unopenedIn(folder))
    .filter((path) => !HOUSEKEEPING.test(path) && !isOwnData(reader, path));
  // While any tag is not understood, that tag may be what uses the file.
  const understood = !reader.problems.some(({ unread }) => unread);
  const unused = new Set(understood ? left.filter(deletedElementTest(reader, form, flow)) : []);
  for (const [folder, paths] of grouped(left, (path) => dirname(path))) {
    const place = reader.place(folder);
    const [idle, unread] = [
      paths.filter((path) => unused.has(path)),
      paths.filter((path) => !unused.has(path)),
    ];
    if (unread.length > 0)
      place.unreadFiles(
        `${namesOf(unread)} went unread, as no part of the flow that Offhook knows leads there`,
      );
    if (idle.length > 0) place.unusedFiles(`no element of the flow uses ${namesOf(idle)}`);
  }
}
