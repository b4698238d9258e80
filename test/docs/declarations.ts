// Reads the declaration files that tsc emits. TypeScript 7 has no stable JavaScript API, but its output is regular:
// each top-level statement starts in the first column, and its members are indented.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Declaration {
  name: string;
  file: string;
  /** The doc comment, without its markers. */
  comment: string;
  /** The declaration, with every overload. */
  source: string;
}

interface Module {
  declared: Map<string, Declaration>;
  /** Where each imported or re-exported name comes from. */
  borrowed: Map<string, { file: string; name: string }>;
  exported: Set<string>;
  /** The files of `export *`, with the name that `export * as` gives. */
  stars: { file: string; as?: string }[];
}

/** An interface or a class ends at an unindented `}`, and any other statement at an unindented line that ends in `;`. */
const STATEMENT =
  /^(?:\/\*\*((?:(?!\*\/).)*)\*\/\n)?(?=[a-z])([a-z ]*\b(?:interface|class) .*?^\}|.*?^(?! )[^\n]*;)$/gms;
const DECLARATION = /^(export )?(?:declare )?(?:abstract )?(?:const|function|class|interface|type) (\w+)/;
const NAME_LIST = /^(import|export) (?:type )?\{(.*)\}(?: from "(.*)")?;$/s;
const STAR = /^export (?:type )?\*(?: as (\w+))? from "(.*)";$/;

const modules = new Map<string, Module>();

function readModule(file: string): Module {
  const known = modules.get(file);
  if (known) return known;
  const module: Module = { declared: new Map(), borrowed: new Map(), exported: new Set(), stars: [] };
  const resolve = (path: string): string => join(dirname(file), path.replace(/\.[jt]s$/, ".d.ts"));
  for (const [, comment = "", statement = ""] of readFileSync(file, "utf8").matchAll(STATEMENT)) {
    const star = STAR.exec(statement);
    const list = NAME_LIST.exec(statement);
    const [, isExported, name] = DECLARATION.exec(statement) ?? [];
    if (star) module.stars.push({ as: star[1], file: resolve(star[2] ?? "") });
    else if (list) {
      const [, keyword, names = "", from] = list;
      for (const [, original = "", local = original] of names.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)) {
        if (from?.startsWith(".")) module.borrowed.set(local, { file: resolve(from), name: original });
        if (keyword === "export") module.exported.add(local);
      }
    } else if (name) {
      const source = statement.replace(/^(?:export )?(?:declare )?/, "");
      const overloaded = module.declared.get(name);
      if (overloaded) overloaded.source += `\n${comment && `/**${comment}*/\n`}${source}`;
      else
        module.declared.set(name, {
          name,
          file,
          source,
          comment: comment
            .replace(/\s*\n\s*\*?/g, " ")
            .replace(/ +/g, " ")
            .trim(),
        });
      if (isExported) module.exported.add(name);
    }
  }
  modules.set(file, module);
  return module;
}

/** The declaration that a name stands for inside a file, unless it is global or comes from another package. */
export function declarationOf(file: string, name: string): Declaration | undefined {
  const { declared, borrowed } = readModule(file);
  const origin = borrowed.get(name);
  return declared.get(name) ?? (origin && exportsOf(origin.file, origin.name)[0]);
}

/** What a file exports, or only its export of one name. A namespace's members are named like `vxml.field`. */
export function exportsOf(file: string, only?: string): Declaration[] {
  const { exported, stars } = readModule(file);
  const own = [...exported]
    .filter((name) => only === undefined || name === only)
    .map((name) => {
      const declaration = declarationOf(file, name);
      if (!declaration) throw new Error(`${file} exports ${name}, but its declaration was not found`);
      return { ...declaration, name };
    });
  const passedOn = stars.flatMap(({ file: from, as }) => {
    if (as === undefined) return exportsOf(from, only).filter(({ name }) => !exported.has(name));
    return only ? [] : exportsOf(from).map((member) => ({ ...member, name: `${as}.${member.name}` }));
  });
  return [...own, ...passedOn];
}
