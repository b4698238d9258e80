// What `check` says of the files that an application's prompts expect Offhook to serve. All of it is warnings.
import { statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { unescape as unescaped } from "node:querystring";
import { API_AUDIO_BYTES, BALANCER_AUDIO_BYTES } from "../../aws/audio/limits.ts";
import { CALL_PATH, normalPath } from "../../aws/voice/paths.ts";
import { HOSTED_AUDIO, inFolder } from "../../core/flow/audio-path.ts";
import { type Recording, recordingScript } from "../../core/flow/check/recording-script.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import { grouped } from "../../core/flow/record.ts";
import { isApplication, type Located } from "../../cvp/read/locate.ts";
import { foldName } from "../../cvp/read/names.ts";
import { type AudioFiles, audioOf } from "./folders.ts";
import { formatFault, typeOf } from "./formats.ts";

/** A prompt's file, and the path at which a gateway will ask the stack for it. */
type Wanted = Recording & { address: string };

const MOST_NAMED = 5;

function someOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Nothing for a file on another host, or one whose name is known only during a call. */
function wantedOf(recording: Recording): Wanted[] {
  const src = inFolder(recording.path, recording.file);
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)|[{}]/i.test(src)) return [];
  const path = src.startsWith("/") ? src : `${dirname(CALL_PATH)}/${src}`;
  return [{ ...recording, address: unescaped(normalPath(path)).normalize("NFC") }];
}

/** The common files, the application's own, and those of each neighbour that its prompts point at. */
function hostedFor({ name, folder }: Located, wanted: readonly Wanted[]): AudioFiles {
  const apps = resolve(folder, "..");
  const neighbours = new Set(
    wanted.flatMap(({ address }) => /^\/CVP\/audio\/([^/.][^/]*)\//.exec(address)?.[1] ?? []),
  );
  return new Map([
    ...audioOf(join(apps, "common")),
    ...[...neighbours]
      .filter((other) => isApplication(join(apps, other)))
      .flatMap((other) => [...audioOf(join(apps, other), `${other}/`)]),
    ...audioOf(folder, `${name.normalize("NFC")}/`),
  ]);
}

function sizeFault(size: number): string | undefined {
  if (size <= BALANCER_AUDIO_BYTES) return undefined;
  const doors =
    size > API_AUDIO_BYTES
      ? `either front door passes on (${API_AUDIO_BYTES})`
      : `a load balancer passes on (${BALANCER_AUDIO_BYTES})`;
  return `it has ${size} bytes, more than ${doors}, so a gateway is redirected to S3 for it`;
}

/** @param forTwilio Twilio converts what it plays, and its own check names the types that it does not. */
function fileFaults(file: string, forTwilio: boolean): [kind: string, message: string][] {
  const type = typeOf(file);
  if (type === undefined) return [["audio-format", "it is of no known audio type, so it is not served"]];
  const [format, size] = [formatFault(file, type), sizeFault(statSync(file).size)];
  const faults: [string, string][] = [];
  if (format && !forTwilio) faults.push(["audio-format", `a gateway may be unable to play it: ${format}`]);
  if (size) faults.push(["audio-size", size]);
  return faults;
}

function missingMessage(address: string, hosted: AudioFiles): string {
  const name = foldName(basename(address));
  const elsewhere = [...hosted.keys()].find((path) => foldName(basename(path)) === name);
  const why = address.startsWith(HOSTED_AUDIO)
    ? "is in no audio folder"
    : `is not served, since only ${HOSTED_AUDIO} is`;
  return `${address} ${why}${elsewhere === undefined ? "" : `; there is ${HOSTED_AUDIO}${elsewhere}`}`;
}

export function audioProblems(located: Located, flow: Flow, registry: Registry): Problem[] {
  if (process.env.OFFHOOK_MEDIA_SERVER) return [];
  const wanted = recordingScript(flow, registry).flatMap(wantedOf);
  const hosted = hostedFor(located, wanted);
  const warning = (kind: string, message: string, where: Pick<Problem, "file" | "element">): Problem => ({
    severity: "warning",
    kind,
    ...where,
    message,
  });
  const byAddress = grouped(wanted, ({ address }) => address);
  if (hosted.size === 0) {
    // CVP gives every application an error message and hold audio, whether or not it has files.
    if (wanted.every(({ elements }) => elements.length === 0)) return [];
    const message = `its prompts ask Offhook for ${someOf([...byAddress.keys()])}, and neither its audio folder nor common/audio has any file`;
    return [warning("no-audio", message, { file: located.shownAs })];
  }
  const byFoldedPath = new Map([...hosted.keys()].map((path) => [foldName(HOSTED_AUDIO + path), path]));
  const problems: Problem[] = [];
  const missingOfSets: Wanted[] = [];
  for (const [address, uses] of byAddress) {
    const [first] = uses as [Wanted];
    const where = { element: uses.flatMap(({ elements }) => elements)[0] };
    const file = address.startsWith(HOSTED_AUDIO)
      ? hosted.get(address.slice(HOSTED_AUDIO.length))
      : undefined;
    const near = byFoldedPath.get(foldName(address));
    if (file !== undefined) {
      const shown = { file: join(located.shownAs, relative(located.folder, file)) };
      problems.push(
        ...fileFaults(file, registry.twilio !== undefined).map(([kind, message]) =>
          warning(kind, message, shown),
        ),
      );
    } else if (near !== undefined)
      problems.push(
        warning("audio-case", `${address} differs in case from the file ${HOSTED_AUDIO}${near}`, where),
      );
    else if (first.fileset) missingOfSets.push(first);
    else problems.push(warning("audio-missing", missingMessage(address, hosted), where));
  }
  for (const [fileset, files] of grouped(missingOfSets, ({ fileset }) => fileset)) {
    const message = `the fileset ${fileset} lacks ${someOf(files.map(({ address }) => address))}`;
    problems.push(warning("audio-missing", message, { element: files[0]?.elements[0] }));
  }
  return problems;
}
