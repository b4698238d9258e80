// One generated file, which imports exactly what its code has asked for.
import { posix } from "node:path";
import { type Code, call, comment, type Member, quote } from "./syntax.ts";

/** Something that a file exports. */
export interface Exported {
  name: string;
  /** `offhook`, or a path within the application. */
  from: string;
}

export class SourceFile {
  readonly path: string;
  readonly heading: string[] = [];
  readonly statements: Code[] = [];
  readonly #named = new Map<string, Set<string>>();
  readonly #whole = new Map<string, string>();

  constructor(path: string) {
    this.path = path;
  }

  use({ name, from }: Exported, kind: "value" | "type" = "value"): Code {
    if (from === this.path) return name;
    const names = this.#named.get(from) ?? new Set();
    this.#named.set(from, names.add(kind === "type" ? `type ${name}` : name));
    return name;
  }

  /** Imports all of a file under one name. */
  useAll({ name, from }: Exported): Code {
    this.#whole.set(from, name);
    return name;
  }

  /** A name from `offhook`, or a member of one, such as `term.session`. */
  api(path: string): Code {
    this.use({ name: path.replace(/\..*/, ""), from: "offhook" });
    return path;
  }

  /** A call of a function from `offhook`. */
  call(path: string, ...args: Member[]): Code {
    return call(this.api(path), ...args);
  }

  get text(): string {
    const imports = [
      ...[...this.#named].map(([from, names]) => ({ from, clause: importClause([...names]) })),
      ...[...this.#whole].map(([from, name]) => ({ from, clause: `* as ${name}` })),
    ]
      .map(({ from, clause }) => ({ clause, address: this.#addressOf(from) }))
      .sort(
        (a, b) =>
          Number(b.address === "offhook") - Number(a.address === "offhook") ||
          a.address.localeCompare(b.address, "en"),
      )
      .map(({ clause, address }) => `import ${clause} from ${quote(address)};\n`);
    return `${comment(this.heading)}${imports.join("")}\n${this.statements.join("\n\n")}\n`;
  }

  #addressOf(from: string): string {
    if (from === "offhook") return from;
    const address = posix.relative(posix.dirname(`/${this.path}`), `/${from}`);
    return address.startsWith("../") ? address : `./${address}`;
  }
}

const bare = (name: string): string => name.replace(/^type /, "");

function importClause(names: string[]): Code {
  const sorted = names.sort((a, b) => bare(a).localeCompare(bare(b), "en"));
  // `import { type A }` would still load the file, and pages import their types from the file that loads them.
  return sorted.every((name) => name !== bare(name)) ? `type { ${sorted.map(bare)} }` : `{ ${sorted} }`;
}
