// Noticing edits to a folder of applications.
import { relative, resolve, sep } from "node:path";
import { watch } from "chokidar";

/** Call Studio and editors save several files in a row. */
const QUIET_MS = 150;
const IRRELEVANT = /(?:^|[\\/])(?:node_modules|\.git|\.offhook)(?:[\\/]|$)|\.test\.ts$|\.sw[a-p]$|~$/;

/**
 * Calls `reload` for one batch of edits at a time, with the names directly under `folder` that they were in.
 * Once it is watching, it gives a function that stops it.
 * @param except a folder whose changes are no edits.
 */
export async function watchEdits(
  folder: string,
  except: string,
  reload: (edited: string[]) => Promise<void>,
  report: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const root = resolve(folder);
  const edited = new Set<string>();
  let timer: NodeJS.Timeout | undefined;
  let working = Promise.resolve();
  const flush = async (): Promise<void> => {
    const batch = [...edited];
    edited.clear();
    if (batch.length > 0) await reload(batch).catch(report);
  };
  const watcher = watch(root, {
    ignoreInitial: true,
    ignored: (path) => {
      const inside = relative(root, path);
      return inside !== "" && (resolve(path) === resolve(except) || IRRELEVANT.test(inside));
    },
  });
  watcher.on("error", report).on("all", (_, path) => {
    edited.add(relative(root, path).split(sep)[0] ?? "");
    clearTimeout(timer);
    timer = setTimeout(() => {
      working = working.then(flush);
    }, QUIET_MS);
  });
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return async () => {
    clearTimeout(timer);
    await watcher.close();
    await working;
  };
}
