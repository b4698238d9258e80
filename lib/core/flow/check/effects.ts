// Which data an element reads, and which it may set. Both are expressed as keys, so that they can be matched by
// lookup.
import type { Component, ElementComponent } from "../components/component.ts";
import type { Registry } from "../components/registry.ts";
import type { ElementNode } from "../graph.ts";
import { partsOf, type Term, termsIn } from "../text.ts";
import { elementComponent, isDynamic } from "./nodes.ts";

export type DataTerm = Extract<Term, { term: "session" | "local" | "element" }>;

/** Stands for every name. */
const ANY = "\0";

const sessionKey = (name: string): string => `session\0${name}`;
const localKey = (name: string): string => `local\0${name}`;
const elementKey = (element: string, variable: string): string => `element\0${element}\0${variable}`;

/** The keys of the writes that would satisfy this read, the exact one first. */
export function keysFor(data: DataTerm): [string, ...string[]] {
  if (data.term === "session") return [sessionKey(data.name), sessionKey(ANY)];
  if (data.term === "local") return [localKey(data.name), localKey(ANY)];
  const { element, variable } = data;
  // Results of recognition are numbered: city1, nbestUtterance2.
  const unnumbered = variable.replace(/\d{1,3}$/, "");
  return [elementKey(element, variable), elementKey(element, unnumbered), elementKey(element, ANY)];
}

export const isDataTerm = (term: Term): term is DataTerm =>
  term.term === "session" || term.term === "local" || term.term === "element";

/** The reads of a dynamic configuration's base do not count, because its code may never use them. */
export const readsOf = (node: ElementNode): DataTerm[] =>
  isDynamic(node) ? [] : termsIn(node).filter(isDataTerm);

/** Settings name the data that an element makes: `name` in Math, the keys of Set Value, a Form's slots. */
const namesInSettings = ({ config }: ElementNode): string[] =>
  Object.entries(config.settings).flatMap(([name, values]) => [
    name,
    ...values
      .flatMap(partsOf)
      .flatMap((part) => (typeof part === "string" ? [part.trim(), ...part.split(/[\s,;=:]+/)] : [])),
  ]);

/**
 * An application's bundle holds its own copy of each built-in element, so they are compared by role, name and
 * description.
 */
const identityOf = (component: Component): string =>
  JSON.stringify([component.role, component.name, "description" in component && component.description]);

export class Effects {
  readonly #registry: Registry;
  readonly #builtIn: ReadonlySet<string>;

  constructor(registry: Registry) {
    this.#registry = registry;
    this.#builtIn = new Set(
      registry.all.filter(({ layer }) => layer === "built-in").map(({ component }) => identityOf(component)),
    );
  }

  /** The node's component, if it is built in and the flow shows its whole configuration. */
  builtInOf(node: ElementNode): ElementComponent | undefined {
    const component = elementComponent(node, this.#registry);
    const isOurs = component && this.#builtIn.has(identityOf(component));
    return isOurs && !isDynamic(node) && !component.openExits ? component : undefined;
  }

  /** Whether the node runs the application's own code or VoiceXML, which may do anything. */
  isOpaque(node: ElementNode): boolean {
    return "component" in node ? !this.builtInOf(node) : node.kind === "unsupported";
  }

  /** The keys of all the data that the node may set. It may list too many, but never too few. */
  writesOf(node: ElementNode): string[] {
    const own = (variable: string) => elementKey(node.name, variable);
    if (this.isOpaque(node)) return [sessionKey(ANY), localKey(ANY), own(ANY)];
    const entries = [...(node.config.before ?? []), ...(node.config.after ?? [])].flatMap((entry) => {
      if (entry.kind === "session") return [sessionKey(entry.name)];
      return entry.kind === "element" ? [own(entry.name)] : [];
    });
    if (node.kind === "subflowStart" || node.kind === "subflowCall")
      return [...entries, localKey(ANY), own(ANY)];
    const component = this.builtInOf(node);
    // A backend's reply decides which element data is set, so any name counts.
    const declared = component?.backend ? [ANY] : Object.keys(component?.data ?? {});
    return [
      ...entries,
      ...declared.map((name) => own(name.replace(/(?<=[a-z])X$/, ""))),
      ...namesInSettings(node).flatMap((name) => [sessionKey(name), localKey(name), own(name)]),
    ];
  }
}
