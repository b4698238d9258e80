// Which paths are calls. Every front door asks here.

export const CALL_PATH = "/CVP/Server";

/** Without dot segments, escaped or not: ICM has gateways ask for `/CVP/en-us/../Server`. */
export const normalPath = (path: string): string =>
  new URL(`http://localhost/${path}`).pathname.replace(/\/{2,}/g, "/");

/** A stage or a proxy may put a prefix before `/CVP`, or have a folder of its own in its place. */
export function isCallPath(path: string): boolean {
  const normal = normalPath(path);
  return path.includes("/CVP/")
    ? normal.slice(normal.indexOf("/CVP/")) === CALL_PATH
    : normal.endsWith("/Server");
}
