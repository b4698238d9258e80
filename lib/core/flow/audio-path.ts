// Where a prompt's file is looked for.
import type { StaticAudio } from "./audio.ts";
import type { AppSettings } from "./graph.ts";

/** Where CVP serves its audio folder, and where Offhook serves a project's. */
export const HOSTED_AUDIO = "/CVP/audio/";

/** Where an application's own audio folder is served. */
export const hostedPathOf = (application: string): string =>
  `${HOSTED_AUDIO}${encodeURIComponent(application)}/`;

export const inFolder = (folder: string | undefined, name: string): string =>
  folder ? `${folder.replace(/\/$/, "")}/${name.replace(/^\//, "")}` : name;

/** The application's audio path, or undefined if this file's name is used as it is. */
export function audioPathFor(
  { audioPath, audioPathIsImplied }: Pick<AppSettings, "audioPath" | "audioPathIsImplied">,
  src: string,
  ownPath: boolean | undefined,
): string | undefined {
  if (ownPath || /^[a-z][a-z\d+.-]*:[/\\]/i.test(src)) return undefined;
  const isWhole = src.startsWith(audioPathIsImplied ? "/" : HOSTED_AUDIO);
  return isWhole && `${audioPath}/`.startsWith(HOSTED_AUDIO) ? undefined : audioPath;
}

/** CVP's settings give hold audio as a whole path. */
export const holdAudio = (src: string | undefined): StaticAudio[] =>
  src ? [{ kind: "static", src, ownPath: src.startsWith("/"), speech: [] }] : [];
