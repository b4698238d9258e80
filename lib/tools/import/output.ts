// The files of an imported application, as they are being written.
import { format } from "prettier";
import { Names } from "./names.ts";
import { SourceFile } from "./source-file.ts";

/** What the generated files call their own parts. */
const OWN_NAMES = ["elements", "wiring", "main", "loggers"];

export class Output {
  readonly names: Names;
  readonly #files: SourceFile[] = [];
  readonly #shared = new Map<string, SourceFile>();

  /** @param taken constants and paths that are not to be handed out. */
  constructor(taken: readonly string[]) {
    this.names = new Names([...OWN_NAMES, ...taken]);
  }

  /** Begins a file, whose path `names` has given. */
  file(path: string, ...heading: string[]): SourceFile {
    const file = new SourceFile(path);
    file.heading.push(...heading);
    this.#files.push(file);
    return file;
  }

  /** The file beside app.ts that gathers things of one kind. */
  shared(name: string, heading: string): SourceFile {
    const file = this.#shared.get(name) ?? this.file(this.names.file("", name, name), heading);
    this.#shared.set(name, file);
    return file;
  }

  async formatted(): Promise<Map<string, string>> {
    const options = { parser: "typescript", printWidth: 110, embeddedLanguageFormatting: "off" } as const;
    const texts = new Map<string, string>();
    for (const { path, text } of this.#files) texts.set(path, await format(text, options));
    return texts;
  }
}
