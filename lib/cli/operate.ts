// What status, suspend, resume, release, limit, close and reopen share: each answers with the applications' status.
import { parseArgs } from "node:util";
import type { Admin, ApplicationStatus } from "../aws/admin/handler.ts";
import { adminOf, STACK_OPTIONS } from "./admin.ts";
import { print, UsageError } from "./output.ts";

function describe({
  name,
  state,
  version,
  error,
  calls,
  onOldVersions,
  onHold,
  maxCalls,
  closed,
}: ApplicationStatus): string {
  const details = [
    `calls ${calls}`,
    onOldVersions > 0 && `on old versions ${onOldVersions}`,
    onHold > 0 && `on hold ${onHold}`,
    maxCalls !== undefined && `cap ${maxCalls}`,
    closed && `closed today: ${closed.join(" and ")}`,
    version && `version ${version}`,
  ];
  return `${name}: ${state}${error ? ` (${error})` : ""}, ${details.filter(Boolean).join(", ")}`;
}

/** @param words the least and the most words that the command takes. */
export const operation =
  (
    [least, most]: [number, number],
    ask: (admin: Admin, ...words: string[]) => Promise<ApplicationStatus[]>,
  ) =>
  async (args: string[]): Promise<number> => {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { ...STACK_OPTIONS, json: { type: "boolean" } },
    });
    if (positionals.length < least) throw new UsageError("an argument is missing");
    if (positionals.length > most) throw new UsageError(`"${positionals[most]}" is one argument too many`);
    // Reached only when asked, so that wrong usage is told first.
    const admin: Admin = (command, request) => adminOf(values).then((reached) => reached(command, request));
    const apps = await ask(admin, ...positionals);
    print(values.json ? JSON.stringify({ apps }) : apps.map(describe).join("\n"));
    return 0;
  };
