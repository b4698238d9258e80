// The files that a replay is given, read as one log.
import { createReadStream, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { applicationOf } from "../../cvp/logs/log-calls.ts";
import { type LogRecord, type ReadOptions, readRecords } from "../../cvp/logs/log-records.ts";

export interface LogFile {
  path: string;
  bytes: number;
  codePage: string | undefined;
}

function filesAt(path: string): string[] {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) throw new Error(`there is no file ${path}`);
  if (found.isFile()) return [path];
  if (!found.isDirectory()) throw new Error(`${path} is not a file; a log is read twice, so save it first`);
  const logs = readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => /^activity_log/i.test(entry.name) && !entry.isDirectory())
    .map(({ parentPath, name }) => join(parentPath, name));
  if (logs.length === 0) throw new Error(`the folder ${path} holds no activity_log files`);
  return logs.sort().flatMap(filesAt);
}

/** A wildcard names the error logs beside the activity logs too. */
function withoutErrorLogs(files: string[]): string[] {
  const others = files.filter((file) => !/^error_log/i.test(basename(file)));
  return others.length > 0 ? others : files;
}

/** Each file once, oldest first, so that a call can go on in the next. Refuses any that is no activity log. */
export async function openLogs(paths: readonly string[], codePage?: string): Promise<LogFile[]> {
  const files: (LogFile & { from: number })[] = [];
  const named = withoutErrorLogs(paths.flatMap(filesAt));
  for (const path of new Map(named.map((file) => [realpathSync(file), file])).values()) {
    for await (const { wallTime: from } of readRecords(createReadStream(path), path)) {
      files.push({ path, bytes: statSync(path).size, codePage, from });
      break;
    }
  }
  return files.sort((one, other) => one.from - other.from);
}

export async function* recordsIn(
  files: readonly LogFile[],
  onRead?: (bytes: number) => void,
  onDoubt?: ReadOptions["onDoubt"],
): AsyncGenerator<LogRecord> {
  async function* counted(path: string): AsyncGenerator<Buffer> {
    for await (const chunk of createReadStream(path)) {
      onRead?.(chunk.length);
      yield chunk;
    }
  }
  for (const { path, codePage } of files) yield* readRecords(counted(path), path, { codePage, onDoubt });
}

/** The name that the logs know the application by: its folder's, or else the only one in them. */
export async function nameInLogs(files: readonly LogFile[], folderName: string): Promise<string> {
  const others = new Set<string>();
  for await (const { session } of recordsIn(files)) {
    const name = applicationOf(session);
    if (name?.toLowerCase() === folderName.toLowerCase()) return name;
    if (name !== undefined) others.add(name);
  }
  const [only = folderName, second] = others;
  if (second === undefined) return only;
  throw new Error(
    `the logs hold no call to ${folderName}, only to ${[...others].slice(0, 10).join(", ")}; name the folder after one of those`,
  );
}
