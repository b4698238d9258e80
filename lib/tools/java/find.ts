// Where an application keeps its Java, and the files that its Java may read.
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, join, posix, resolve } from "node:path";
import { cvpForm } from "../../cvp/index.ts";
import { isArchiveClutter } from "../../cvp/read/names.ts";

/** Paths on disk, by the path within something else. Those have forward slashes. */
export type Listing = ReadonlyMap<string, string>;

/** A file or a folder. `path` leads to it from the application's folder, and is what reports show. */
export interface Found {
  path: string;
  onDisk: string;
}

/** A jar, or a folder of classes with its files. */
export interface ClassPathEntry extends Found {
  files?: Listing;
}

export interface FoundJava {
  /** In the order in which CVP looks. */
  classPath: ClassPathEntry[];
  sources: Found[];
}

export interface FoundFiles {
  /** As they would lie in the application's folder on a server. */
  own: Listing;
  common: Listing;
}

const statsOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

const entriesIn = (folder: string): Dirent[] =>
  statsOf(folder)?.isDirectory()
    ? readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !name.startsWith(".") && name !== "node_modules" && !isArchiveClutter(name))
        .sort((one, other) => (one.name < other.name ? -1 : 1))
    : [];

/** Projects come from Windows, where the letter case of a folder's name does not matter. */
function folderAt(from: Found, path: string): Found | undefined {
  let at = from;
  for (const step of path.split("/").filter(Boolean)) {
    const names = step === ".." ? [step] : entriesIn(at.onDisk).map(({ name }) => name);
    const name = names.includes(step) ? step : names.find((other) => other.toLowerCase() === step);
    if (name === undefined) return undefined;
    at = { path: posix.join(at.path, name), onDisk: resolve(at.onDisk, name) };
  }
  return statsOf(at.onDisk)?.isDirectory() ? at : undefined;
}

/** @param skips is asked of each file and folder, and whether it is a link. */
function listingOf(folder: Found | undefined, skips?: (path: string, isLink: boolean) => boolean): Listing {
  const listing = new Map<string, string>();
  const walk = (onDisk: string, within: string, around: readonly string[]): void => {
    const real = realpathSync(onDisk);
    for (const entry of around.includes(real) ? [] : entriesIn(onDisk)) {
      const [path, child] = [posix.join(within, entry.name), join(onDisk, entry.name)];
      if (skips?.(path, entry.isSymbolicLink())) continue;
      const stats = entry.isSymbolicLink() ? statsOf(child) : entry;
      if (stats?.isDirectory()) walk(child, path, [...around, real]);
      else if (stats?.isFile()) listing.set(path, child);
    }
  };
  if (folder) walk(folder.onDisk, "", []);
  return listing;
}

const topOf = (folder: string): Found => ({ path: "", onDisk: resolve(folder) });

/** `common` stands beside the application, or beside the `applications` folder of a copied server. */
function commonOf(top: Found): Found | undefined {
  const onServer = basename(resolve(top.onDisk, "..")).toLowerCase() === "applications";
  return folderAt(top, "../common") ?? (onServer ? folderAt(top, "../../common") : undefined);
}

const inside = (folder: Found | undefined, listing: Listing): Found[] =>
  [...listing].map(([path, onDisk]) => ({ path: posix.join(folder?.path ?? "", path), onDisk }));

const isSource = (path: string): boolean => /(?<!(?:^|\/)(?:module|package)-info)\.java$/.test(path);

function javaUnder(home: Found): FoundJava {
  const [classes, lib, src] = ["classes", "lib", "src"].map((name) => folderAt(home, name));
  const inClasses = [...listingOf(classes)];
  const files = new Map(inClasses.filter(([path]) => !/\.(?:java|jar)$/.test(path)));
  // CVP runs the class file, so a source among the classes counts only where there is none.
  const strays = inClasses.filter(([path]) => isSource(path) && !files.has(path.replace(/java$/, "class")));
  const inSrc = [...listingOf(src)];
  const sources = inSrc.filter(([path]) => isSource(path));
  // Eclipse copies the other files of a source folder to the class path.
  const resources = new Map(
    sources.length > 0 ? inSrc.filter(([path]) => !/\.(?:java|class|jar|ts)$/.test(path)) : [],
  );
  const jars = listingOf(lib, (path) => !/^[^/]+\.jar$/i.test(path));
  return {
    classPath: [
      ...(src && resources.size > 0 ? [{ ...src, files: resources }] : []),
      ...(classes && files.size > 0 ? [{ ...classes, files }] : []),
      ...inside(lib, jars),
    ],
    sources: [...inside(src, new Map(sources)), ...inside(classes, new Map(strays))],
  };
}

/** The folders that hold `classes`, `lib` and `src`. */
const HOMES = ["java/util", "java/application", "java"].flatMap((home) => [home, `deploy/${home}`]);

/** Nothing, if neither the application nor `common` has a class, a jar or a source. */
export function findJava(folder: string): FoundJava | undefined {
  const top = topOf(folder);
  const homes = [commonOf(top), ...HOMES.map((home) => folderAt(top, home))];
  const atTop = javaUnder(top);
  const all = [
    ...homes.filter((home) => home !== undefined).map(javaUnder),
    // CVP loads nothing from the top of a project, but Studio keeps sources there.
    { ...atTop, classPath: atTop.classPath.filter(({ path }) => path.toLowerCase() === "src") },
  ];
  const classPath = all.flatMap((some) => some.classPath);
  const sources = all.flatMap((some) => some.sources).filter(({ path }) => !/^classes\//i.test(path));
  const hasCode = ({ files }: ClassPathEntry) =>
    !files || [...files.keys()].some((path) => path.endsWith(".class"));
  return sources.length > 0 || classPath.some(hasCode) ? { classPath, sources } : undefined;
}

const CODE = /\.(?:java|class|jar|[cm]?ts)$/i;
/** The flow, logs and recordings are large or change often, and Java has no use for them. */
const NOT_FOR_JAVA =
  /^(?:logs|admin|src|callflow|subflow|data\/configurations|data\/application\/callflow\.xml)$|^(?!drives\/).*\.(?:wav|mp3|vox|au)$/i;

/** A link could lead to anything on this machine, and these files are deployed. */
const isLeftBehind = (path: string, isLink: boolean): boolean =>
  isLink || CODE.test(path) || NOT_FOR_JAVA.test(path);

export function findFiles(folder: string): FoundFiles {
  const top = topOf(folder);
  return {
    own: listingOf(cvpForm(folder) === "studio" ? folderAt(top, "deploy") : top, isLeftBehind),
    common: listingOf(commonOf(top), isLeftBehind),
  };
}
