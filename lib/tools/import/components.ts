// Finds or writes the code behind every name that the flow uses.

import { CISCO_CLASS, elementsOf, isJava, namedUses } from "../../core/flow/check/components.ts";
import type { Component, ElementMetadata, Role } from "../../core/flow/components/component.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import {
  type ElementKind,
  type ElementNode,
  type Flow,
  isFromData,
  nodesOf,
  type Source,
} from "../../core/flow/graph.ts";
import { grouped } from "../../core/flow/record.ts";
import { inferElement } from "./infer.ts";
import type { Library } from "./library.ts";
import { simpleName } from "./names.ts";
import type { Output } from "./output.ts";
import { writeSkeleton } from "./skeletons.ts";
import type { Exported, SourceFile } from "./source-file.ts";
import { array, type Code, comment, quote } from "./syntax.ts";
import { writeText } from "./text.ts";

/** A class that a developer must still deal with: one to port into `file`, or one of Cisco's that Offhook lacks. */
export interface Gap {
  kind: "needs-port" | "unsupported";
  javaClass: string;
  elements: string[];
  file: string;
}

export interface Resolved {
  /** Absent for a component that is referred to by name where it is used. */
  exported?: Exported;
  /** Absent for an element whose settings have no types. */
  metadata?: ElementMetadata;
  exits?: readonly string[];
}

/** The files that declare elements by name, and their headings. */
const ELEMENT_FILES = {
  ported: "Elements whose code is in a components.ts, under these names.",
  java: "Elements that run as Java, under the names of their classes.",
  unsupported:
    "Cisco's elements that Offhook lacks. A call that reaches one takes the error path, and packaging refuses " +
    "them. Take each out of the flow, or write one of your own in its place.",
};

const isElement = (role: Role): role is ElementKind =>
  role === "voice" || role === "action" || role === "decision";

const keyOf = (role: Role, name: string): string => `${role} ${name}`;

const usedBy = (elements: readonly string[]): string =>
  elements.length > 0 ? `Used by ${elements.map((name) => `"${name}"`).join(", ")}.` : "";

export class Components {
  readonly gaps: Gap[] = [];
  /** Say It Smart skeletons, which no node carries. */
  readonly sayTypes: Exported[] = [];
  readonly #resolved = new Map<string, Resolved>();
  readonly #exportNames = new Map<unknown, string>();
  readonly #nodes: readonly ElementNode[];
  readonly #output: Output;
  readonly #registry: Registry;

  constructor(flow: Flow, { registry, api }: Library, output: Output) {
    this.#nodes = nodesOf(flow);
    this.#output = output;
    this.#registry = registry;
    for (const [name, value] of Object.entries(api))
      this.#exportNames.set(Object(value).component ?? value, name);
    for (const [key, uses] of grouped(namedUses(flow), ({ role, source }) => keyOf(role, source)))
      this.#resolved.set(key, this.#resolve(uses[0].role, uses[0].source, elementsOf(uses)));
  }

  get(role: Role, name: string): Resolved {
    return this.#resolved.get(keyOf(role, name)) ?? {};
  }

  /** How `file` refers to a component. */
  write(file: SourceFile, role: Role, source: Source): Code {
    if (isFromData(source)) return file.call("registered", quote(role), writeText(file, source.className));
    if (typeof source !== "string") return file.call("remote", writeText(file, source.uri));
    const { exported } = this.get(role, source);
    return exported ? file.use(exported) : file.call("registered", quote(role), quote(source));
  }

  #resolve(role: Role, javaClass: string, elements: string[]): Resolved {
    const found: Component | undefined =
      role === "say" ? this.#registry.sayTypes(javaClass)[0] : this.#registry.find(role, javaClass);
    const exits = found && "exits" in found ? found.exits : undefined;
    const name = found && this.#exportNames.get(found);
    if (name) return { exported: { name, from: "offhook" }, metadata: found as ElementMetadata, exits };
    if (found && isElement(role) && isJava(found, this.#registry))
      return this.#declare("java", role, javaClass, elements, exits?.length ? exits : undefined);
    if (found) return isElement(role) ? this.#declare("ported", role, javaClass, elements, exits) : {};
    if (!CISCO_CLASS.test(javaClass)) return this.#skeleton(role, javaClass, elements);
    const declared = isElement(role) ? this.#declare("unsupported", role, javaClass, elements) : {};
    this.gaps.push({ kind: "unsupported", javaClass, elements, file: declared.exported?.from ?? "app.ts" });
    return declared;
  }

  #nodesOf(role: Role, javaClass: string): ElementNode[] {
    return this.#nodes.filter(
      (node) => node.kind === role && "component" in node && node.component === javaClass,
    );
  }

  #declare(
    which: keyof typeof ELEMENT_FILES,
    role: ElementKind,
    javaClass: string,
    elements: string[],
    exits = inferElement(this.#nodesOf(role, javaClass)).exits,
  ): Resolved {
    const file = this.#output.shared(which, ELEMENT_FILES[which]);
    const name = this.#output.names.constant(simpleName(javaClass), "element");
    const element = file.call("registeredElement", quote(role), quote(javaClass), array(exits.map(quote)));
    file.statements.push(`${comment([usedBy(elements)])}export const ${name} = ${element};`);
    return { exported: { name, from: file.path }, exits };
  }

  #skeleton(role: Role, javaClass: string, elements: string[]): Resolved {
    const { names } = this.#output;
    const file = this.#output.file(
      names.file("classes", simpleName(javaClass), role),
      `Stands in for the Java class ${javaClass}. ${usedBy(elements)}\nOnce its code is written, delete \`unported: true\`.`,
    );
    const exported = {
      name: names.constant(simpleName(javaClass), isElement(role) ? "element" : role),
      from: file.path,
    };
    const element = isElement(role) ? inferElement(this.#nodesOf(role, javaClass)) : undefined;
    const readings = this.#nodes
      .flatMap(({ config }) => config.audio.flatMap(({ items }) => items))
      .filter((item) => item.kind === "smart")
      .filter(({ type }) => type === javaClass);
    // A flow's components cannot share a name, and one class may both start and end a call.
    const name = this.gaps.some((gap) => gap.javaClass === javaClass) ? `${javaClass} (${role})` : javaClass;
    const skeleton = writeSkeleton(file, { role, javaClass, name, element, readings });
    file.statements.push(`export const ${exported.name} = ${skeleton};`);
    this.gaps.push({ kind: "needs-port", javaClass, elements, file: file.path });
    if (role === "say") this.sayTypes.push(exported);
    return { exported, metadata: element, exits: element?.exits };
  }
}
