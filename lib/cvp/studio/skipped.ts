// Skipped elements that an exit leads to. Studio deploys each as a decision that always takes one exit.

import { type ElementNode, EMPTY_CONFIG } from "../../core/flow/graph.ts";
import type { Reader } from "../read/reader.ts";
import { nameOf } from "../xml/config.ts";
import type { Tag } from "../xml/xml.ts";
import { openNodeFile } from "./node-file.ts";
import { normalExits, type PageNode, type Pages } from "./pages.ts";

function exitTaken(node: PageNode, chosen: string | undefined): Tag | undefined {
  const exits = normalExits(node);
  if (chosen !== undefined) return exits.find((tag) => nameOf(tag).trim() === chosen);
  const guess = exits.find((tag) => nameOf(tag) === "done") ?? exits[0];
  if (guess && new Set(exits.map((tag) => tag.attribute("target"))).size > 1)
    node.place.unsupported(
      `this skipped element's file does not say which exit it takes, so "${nameOf(guess)}" is taken; wire round it`,
      node.tag,
    );
  return guess;
}

function passThrough(reader: Reader, pages: Pages, node: PageNode): ElementNode {
  const file = openNodeFile(reader, pages, node, { optional: true });
  const chosen = file?.root.part("skipped").attribute("exit_state")?.trim() || undefined;
  // Its configuration is not deployed.
  file?.root.ignore();
  const exit = exitTaken(node, chosen);
  const otherwise = exit ? nameOf(exit).trim() : (chosen ?? "done");
  const target = exit && pages.follow(exit, node);
  const exits = target === undefined ? {} : { [otherwise]: target };
  const { name, origin } = node;
  return { kind: "rules", rules: [], otherwise, name, config: EMPTY_CONFIG, exits, origin };
}

/** Call this once every other exit has been followed. */
export function readSkipped(reader: Reader, pages: Pages): ElementNode[] {
  const elements: ElementNode[] = [];
  // The set grows as one skipped element leads to another.
  for (const node of pages.skippedInUse) elements.push(passThrough(reader, pages, node));
  return elements;
}
