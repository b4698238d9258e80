import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Catalog, folderCatalog } from "../../aws/index.ts";
import { type Problem, stopsCalls } from "../../core/flow/problem.ts";
import { withApplications, zipOn } from "../../cvp/read/locate.ts";
import { type Built, buildApplication, buildLocated } from "./application.ts";

/** A zip may hold several of one name, such as a project and its backup. The one beside `path` goes first. */
const buildFromZip = (zip: string, path: string, name: string, out: string): Promise<Built | undefined> =>
  withApplications(zip, (found) => {
    const named = found.filter((located) => located.name === name);
    const chosen = named.find(({ shownAs }) => resolve(shownAs) === resolve(path, "..", name)) ?? named[0];
    return chosen && buildLocated(chosen, out);
  });

async function buildNeighbour(path: string, name: string, out: string): Promise<Built | undefined> {
  const zip = zipOn(path);
  const zipped = zip === undefined ? undefined : await buildFromZip(zip, path, name, out);
  if (zipped) return zipped;
  const parent = dirname(resolve(zip ?? path));
  return readdirSync(parent).includes(name) ? buildApplication(join(parent, name), out) : undefined;
}

/**
 * The application already built from `folder` into `out`, and those beside it or in its zip, to which a transfer may lead.
 * @param onProblems told of each neighbour's problems when it is first wanted.
 */
export function withNeighbours(
  folder: string,
  out: string,
  onProblems: (problems: readonly Problem[]) => void,
): Catalog {
  const built = folderCatalog(out);
  const usable = new Set(readdirSync(out));
  return {
    async load(wanted) {
      if (!usable.has(wanted)) {
        const { problems } = (await buildNeighbour(folder, wanted, out)) ?? {};
        if (!problems) return undefined;
        onProblems(problems);
        if (problems.some(stopsCalls)) return undefined;
        usable.add(wanted);
      }
      return built.load(wanted);
    },
  };
}
