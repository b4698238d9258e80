// Opens an application's files, keeps account of which were read, and gathers what is wrong with them.
import { join } from "node:path";
import { messageOf, type Problem } from "../../core/flow/problem.ts";
import { Damage, decode } from "../xml/decode.ts";
import { Place } from "../xml/place.ts";
import { parseXml, type Tag } from "../xml/xml.ts";
import { Folder } from "./folder.ts";

export interface XmlFile {
  root: Tag;
  place: Place;
}

export class Reader {
  readonly problems: Problem[] = [];
  readonly #folder: Folder;
  readonly #shownAs: string;
  /** By path on disk. An XML file has its tree here, which knows what was read of it. */
  readonly #opened = new Map<string, XmlFile | undefined>();
  #peeked: { path: string; root: Tag } | undefined;

  /** `shownAs` is what problems call the folder. */
  constructor(folder: string, shownAs = folder) {
    this.#folder = new Folder(folder);
    this.#shownAs = shownAs;
  }

  /** The path within the application, as it is spelt on disk. */
  find(path: string): string | undefined {
    return this.#folder.find(path);
  }

  list(path: string): string[] {
    return this.#folder.list(path);
  }

  place(path: string, element?: string): Place {
    return new Place(this.problems, join(this.#shownAs, this.find(path) ?? path), element);
  }

  /** Counts a file as read, for one that is known to hold nothing that a call needs. */
  account(path: string, file?: XmlFile): void {
    this.#opened.set(this.find(path) ?? path, file);
  }

  wasOpened(path: string): boolean {
    return this.#opened.has(this.find(path) ?? path);
  }

  /** The files under a folder that nothing has read. */
  unopenedIn(folder: string): string[] {
    return this.#folder.filesUnder(folder).filter((path) => !this.#opened.has(path));
  }

  /** Reports unread tags in the opened files. A file with an error is skipped, because its reading stopped halfway. */
  reportUnreadTags(): void {
    const failed = new Set(
      this.problems.filter(({ severity }) => severity === "error").map(({ file }) => file),
    );
    for (const file of this.#opened.values())
      if (file && !failed.has(file.place.file)) file.place.reportUnread(file.root, "warning");
  }

  text(path: string): string | undefined {
    this.account(path);
    return this.#attempt(this.place(path), () => this.#load(path));
  }

  /** `root` is the tag that the file must begin with, if that is known. */
  xml(path: string, root?: string, element?: string): XmlFile | undefined {
    const place = this.place(path, element);
    this.account(path);
    return this.#attempt(place, () => {
      const tag = this.#peeked?.path === path ? this.#peeked.root : parseXml(this.#load(path));
      this.#peeked = undefined;
      if (root && tag.name !== root) throw new Damage(`expected <${root}>, found <${tag.name}>`, tag.line);
      this.account(path, { root: tag, place });
      return { root: tag, place };
    });
  }

  /** The root of a file that may well be missing, damaged or someone else's. */
  peek(path: string): Tag | undefined {
    try {
      this.#peeked = { path, root: parseXml(this.#load(path)) };
      return this.#peeked.root;
    } catch {
      return undefined;
    }
  }

  #load(path: string): string {
    const bytes = this.#folder.read(path);
    if (bytes) return decode(bytes);
    const hint = /\/?\.(callflow|page)$/.test(path) ? "; copy the project again, with its dot-files" : "";
    throw new Damage(`the file is missing from the application's folder${hint}`);
  }

  #attempt<Value>(place: Place, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      return place.unreadable(messageOf(error));
    }
  }
}
