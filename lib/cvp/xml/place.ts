import type { Problem } from "../../core/flow/problem.ts";
import type { Tag } from "./xml.ts";

type Severity = Problem["severity"];

/** Identity, drawing and licensing: no call depends on them. */
const INERT_ATTRIBUTES = new Set("id name version serial key x y width height closed view_id".split(" "));

/** A file, and perhaps an element, that problems are reported against. */
export class Place {
  readonly file: string;
  readonly element: string | undefined;
  readonly #problems: Problem[];

  constructor(problems: Problem[], file: string, element?: string) {
    this.#problems = problems;
    this.file = file;
    this.element = element;
  }

  about(element: string | undefined): Place {
    return new Place(this.#problems, this.file, element);
  }

  unreadable(message: string, tag?: Tag, severity: Severity = "error"): undefined {
    this.#report(severity, "unreadable", message, tag);
  }

  /** As an error, it means that the part is not in the flow. As a warning, the part was read in a lesser way. */
  unsupported(message: string, tag?: Tag, severity: Severity = "error"): undefined {
    this.#report(severity, "unsupported", message, tag, { unread: severity === "error" || undefined });
  }

  /** A part that is not in the flow, though calls may well do without it. */
  unread(message: string, tag?: Tag, severity: Severity = "warning"): undefined {
    this.#report(severity, "unsupported", message, tag, { unread: true });
  }

  unreadFiles(message: string): undefined {
    this.#report("warning", "unread-file", message, undefined, { unread: true });
  }

  /** Files that were understood, and that no call can meet. */
  unusedFiles(message: string): undefined {
    this.#report("warning", "unused-file", message);
  }

  /** A node that was drawn and never filled in. Its file is sound, so only the calls that meet it fail. */
  unfinished(message: string, tag: Tag): undefined {
    this.#report("error", "setting", message, tag, { confined: true });
  }

  /** Reports every tag, attribute and text under `tag` that nothing has read. */
  reportUnread(tag: Tag, severity: Severity = "error"): void {
    if (tag.state === "ignored") return;
    for (const [name, value] of Object.entries(tag.attributes))
      if (value && !tag.attributesRead.has(name) && !INERT_ATTRIBUTES.has(name) && !name.startsWith("xmlns"))
        this.unread(`the attribute "${name}" of <${tag.name}> is not understood`, tag);
    if (!tag.textRead && tag.value) this.unread(`the text in <${tag.name}> is not understood`, tag);
    for (const child of tag.tags) {
      if (child.state !== "unread") this.reportUnread(child, severity);
      else {
        const empty = !child.value && child.tags.length + Object.keys(child.attributes).length === 0;
        this.unread(
          `<${child.name}> in <${tag.name}> is not understood`,
          child,
          empty ? "warning" : severity,
        );
      }
    }
    tag.ignore();
  }

  #report(
    severity: Severity,
    kind: string,
    cause: string,
    tag?: Tag,
    marks?: Pick<Problem, "confined" | "unread">,
  ): void {
    const message = tag?.line ? `line ${tag.line}: ${cause}` : cause;
    this.#problems.push(
      compact({ severity, kind, element: this.element, file: this.file, message, ...marks }),
    );
  }
}

/** Leaves out the keys that hold `undefined`, so that a graph equals its own JSON. */
export const compact = <const Value extends object>(value: Value): Value =>
  Object.fromEntries(Object.entries(value).filter(([, part]) => part !== undefined)) as Value;
