import { statSync } from "node:fs";
import { dirname } from "node:path";
import { applicationsIn, isApplication } from "../tools/build/application.ts";
import { shellWord } from "../tools/suggest.ts";

/** Throws if `--apps` names no folder, and warns if the folder holds no application. */
export function verifyAppsFolder(folder: string): void {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`there is no folder ${folder}; name the one that holds your applications with --apps`);
  if (applicationsIn(folder).length > 0) return;
  const cause = isApplication(folder)
    ? `It is one itself: try --apps ${shellWord(dirname(folder))}`
    : "Each is a folder inside it, with an app.ts or a Call Studio project";
  console.error(`warning: ${folder} holds no application. ${cause}`);
}
