// Building the page. Strings only ever become text nodes and attribute values, never markup.
import { wordsOf } from "../diagram/text.ts";
import type { Section, Shape } from "../protocol.ts";

export type Child = Node | string | false | undefined | readonly Child[];

type Listeners = { [Name in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Name]) => void };
type Attributes = Shape["attributes"];

const nodesOf = (child: Child): (Node | string)[] =>
  Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child as Node | string] : [];

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...nodesOf(children));
}

function built<Made extends Element>(made: Made, attributes: Attributes, children: Child): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) made.setAttribute(name, value === true ? "" : String(value));
  fill(made, children);
  return made;
}

export const html = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] => built(document.createElement(tag), attributes, children);

export const svg = (tag: string, attributes: Attributes = {}, ...children: Child[]): SVGGraphicsElement =>
  built(
    document.createElementNS("http://www.w3.org/2000/svg", tag) as SVGGraphicsElement,
    attributes,
    children,
  );

export const shapeOf = ({ tag, attributes, children }: Shape): SVGGraphicsElement =>
  svg(
    tag,
    attributes,
    children.map((child) => (typeof child === "string" ? child : shapeOf(child))),
  );

export function on<Target extends Element>(target: Target, listeners: Listeners): Target {
  for (const [name, listener] of Object.entries(listeners))
    target.addEventListener(name, listener as EventListener);
  return target;
}

export const button = (
  attributes: Attributes,
  click: () => unknown,
  ...children: Child[]
): HTMLButtonElement =>
  on(html("button", { type: "button", ...attributes }, children), { click: () => click() });

export const form = (attributes: Attributes, submit: () => unknown, ...children: Child[]): HTMLFormElement =>
  on(html("form", { autocomplete: "off", ...attributes }, children), {
    submit(event) {
      event.preventDefault();
      submit();
    },
  });

export const field = (label: string, control: HTMLElement): HTMLElement =>
  html("label", { class: "field" }, html("span", {}, label), control);

/** A name that may wrap between its words, though it has no spaces. */
export const breakable = (name: string): Child => wordsOf(name).map((word) => [word, html("wbr")]);

export const hint = (...children: Child[]): HTMLElement => html("p", { class: "hint" }, children);

export const sectionOf = ({ title, rows }: Section, follow?: (link: string) => void): HTMLElement =>
  html(
    "section",
    { class: "rows" },
    html("h3", {}, title),
    html(
      "dl",
      {},
      rows.map(({ name, value, link }) =>
        html(
          "div",
          {},
          html("dt", {}, breakable(name)),
          html("dd", {}, link && follow ? button({ class: "link" }, () => follow(link), value) : value),
        ),
      ),
    ),
  );

/** Up and down move among the buttons of a list. */
export const withArrowKeys = <List extends HTMLElement>(list: List): List =>
  on(list, {
    keydown(event) {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      const stops = [...list.querySelectorAll<HTMLElement>("input[type=search], button")];
      const place = stops.indexOf(event.target as HTMLElement);
      if (!step || place < 0) return;
      event.preventDefault();
      stops[place + step]?.focus();
    },
  });
