// Finds the applications at a path, which may be an application, a folder that holds some, or a zip.
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { messageOf } from "../../core/flow/problem.ts";
import { cvpForm } from "../index.ts";
import { LIMITS } from "../xml/limits.ts";
import { Folder } from "./folder.ts";
import { isArchiveClutter } from "./names.ts";

export interface Located {
  name: string;
  /** On disk. For a zip it is temporary. */
  folder: string;
  /** What to call the folder in messages: `Old.zip/backup/Billing`. */
  shownAs: string;
}

/** Why a path gives no application, or not the one wanted. */
export class NotLocated extends Error {
  readonly reason: string;

  constructor(path: string, reason: string) {
    super(`${path}: ${reason}`);
    this.reason = reason;
  }
}

export const isApplication = (folder: string): boolean =>
  existsSync(join(folder, "app.ts")) || cvpForm(folder) !== undefined;

function subfolders(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(
        (entry) => entry.isDirectory() && !isArchiveClutter(entry.name) && entry.name !== "node_modules",
      )
      .map(({ name }) => join(folder, name));
  } catch {
    return [];
  }
}

/** The search stops at an application, so the copies that people keep inside one are passed over. */
function search(top: string, shownAs: string): Located[] {
  const found: string[] = [];
  let level = [top];
  for (let depth = 0, seen = 0; depth <= LIMITS.wrapperDepth && level.length > 0; depth++) {
    seen += level.length;
    if (seen > LIMITS.entries) throw new NotLocated(shownAs, `it holds more than ${LIMITS.entries} folders`);
    level = level.flatMap((folder) => {
      if (!isApplication(folder)) return subfolders(folder);
      found.push(folder);
      return [];
    });
  }
  if (found.length > 0)
    return found.sort().map((folder) => ({
      name: basename(resolve(folder)),
      folder,
      shownAs: join(shownAs, relative(top, folder)),
    }));
  const zip = new Folder(top).list("").find((name) => /\.zip$/i.test(name));
  const hint = zip ? `; if the application is in ${zip}, name that zip` : "";
  throw new NotLocated(shownAs, `it holds no app.ts, app.callflow or data/application/callflow.xml${hint}`);
}

/** A path may go on inside a zip, to pick one of its applications. */
export function zipOn(path: string): string | undefined {
  let existing = path;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  if (statSync(existing).isFile()) return existing;
  if (existing !== path) throw new NotLocated(path, "there is no such folder or zip");
  return undefined;
}

/** Hands over every application at `path`. A zip stays unpacked until `use` is done. Throws `NotLocated`. */
export async function withApplications<Result>(
  path: string,
  use: (found: Located[]) => Result | Promise<Result>,
): Promise<Result> {
  const zip = zipOn(path);
  if (zip === undefined) return use(search(path, path));
  const scratch = mkdtempSync(join(tmpdir(), "offhook-zip-"));
  try {
    // An application at the top of a zip is named after the zip.
    const top = join(scratch, basename(zip).replace(/(?<=[^.])\.zip$/i, ""));
    const { unpack } = await import("./zip.ts");
    await unpack(zip, top).catch((error) => Promise.reject(new NotLocated(zip, messageOf(error))));
    const inside = new Folder(top).find(relative(zip, path));
    if (inside === undefined) throw new NotLocated(path, "the zip has no such folder");
    return await use(search(join(top, inside), join(zip, inside)));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** As `withApplications`, where there must be just one. */
export const withApplication = <Result>(
  path: string,
  use: (found: Located) => Result | Promise<Result>,
): Promise<Result> =>
  withApplications(path, (found) => {
    if (found[0] && found.length === 1) return use(found[0]);
    const choices = found.map(({ shownAs }) => shownAs).join(", ");
    throw new NotLocated(path, `it holds ${found.length} applications; name one of ${choices}`);
  });
