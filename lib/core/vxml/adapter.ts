import type { Grammar, Page } from "./page.ts";
import { type GrammarContext, srgsGrammar } from "./srgs.ts";
import type { XmlElement } from "./xml.ts";

/** All that differs from one voice browser to another. */
export interface GatewayAdapter {
  readonly role: "adapter";
  readonly name: string;
  readonly description: string;
  /** Other names that select it, such as CVP's. */
  readonly aliases: readonly string[];
  readonly version: "2.0" | "2.1";
  /** Without speech recognition, voice grammars are left out and fields listen to keys only. */
  readonly speech: boolean;
  /** False if it cannot stay on the line during a transfer. */
  readonly bridgedTransfer?: boolean;
  /** What the names of its hang-up and transfer events begin with. */
  readonly disconnectEvents: readonly string[];
  /** A first pass over the page model, for what the browser does another way. */
  prepare?(page: Page): Page;
  /** Turns one grammar into several, where the browser's format cannot say it in one. */
  split?(grammar: Grammar, page: Page): readonly Grammar[];
  grammar(grammar: Grammar, context: GrammarContext): XmlElement;
  /** A last pass over the whole document, for vendor attributes. */
  finish(document: XmlElement): XmlElement;
}

export const standardAdapter: GatewayAdapter = {
  role: "adapter",
  name: "voicexml-2.1",
  description: "Standard VoiceXML 2.1 with SRGS grammars",
  aliases: [],
  version: "2.1",
  speech: true,
  disconnectEvents: ["connection.disconnect"],
  grammar: srgsGrammar,
  finish: (document) => document,
};

/** An adapter that differs from `base` only where it says so. */
export function gatewayAdapter(
  changes: Pick<GatewayAdapter, "name"> & Partial<Omit<GatewayAdapter, "role">>,
  base: GatewayAdapter = standardAdapter,
): GatewayAdapter {
  return { ...base, aliases: [], description: "", ...changes };
}
