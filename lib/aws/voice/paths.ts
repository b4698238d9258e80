// Which paths are calls, and which are audio. Every front door asks here.
import { HOSTED_AUDIO } from "../../core/flow/audio-path.ts";

export const CALL_PATH = "/CVP/Server";

/** Removes dot segments, escaped or not, because ICM has gateways ask for `/CVP/en-us/../Server`. */
export const normalPath = (path: string): string =>
  new URL(`http://localhost/${path}`).pathname.replace(/\/{2,}/g, "/");

/** A stage or a proxy may put a prefix before `/CVP`, or have a folder of its own in its place. */
export function isCallPath(path: string): boolean {
  const normal = normalPath(path);
  return path.includes("/CVP/")
    ? normal.slice(normal.indexOf("/CVP/")) === CALL_PATH
    : normal.endsWith("/Server");
}

/** The part below `/CVP/audio/`, still escaped, if the path is an audio file's. */
export function audioPathOf(path: string): string | undefined {
  const normal = normalPath(path);
  const inCvp = path.includes("/CVP/");
  const [folder, at] = inCvp
    ? [HOSTED_AUDIO, normal.indexOf("/CVP/")]
    : ["/audio/", normal.indexOf("/audio/")];
  return at >= 0 && normal.startsWith(folder, at) ? normal.slice(at + folder.length) : undefined;
}
