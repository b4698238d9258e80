// The root document of a hand-written page that runs as a subdialog, as in a VoiceXML Insert.
import * as vxml from "../../vxml/build.ts";
import type { Action } from "../../vxml/page.ts";
import {
  ACTION,
  CAUGHT_EVENT,
  ERROR,
  HOTLINK,
  HOTLINK_EVENT,
  PAGE_START,
  REPORTS,
} from "../../vxml/protocol.ts";
import { isValid } from "../../vxml/syntax.ts";
import type { Call } from "../call.ts";
import { adapterOf } from "./browser.ts";
import { globalLinks, write } from "./page.ts";
import { REPROMPTED } from "./safety-net.ts";

/** @param namelist the page's own variables, which it wants returned even if a hotlink or hang-up cuts it short. */
export function insertRootPage(call: Call, namelist: readonly string[]): string {
  const given = call.state.running?.subdialogRoot;
  if (!given) throw new Error("the root document of a VoiceXML Insert was asked for, but none is running");
  const { root } = call.settings;
  const kept = namelist.filter((name) => isValid("variable", name));
  const back = (name: string, expr: string): Action[] => [
    vxml.assign(name, expr),
    { kind: "return", names: [...new Set([...REPORTS, ...kept])] },
  ];
  const variables = new Map<string, string | undefined>([
    ...kept.map((name) => [name, undefined] as const),
    ...Object.entries(root.variables).map(([name, expr]) => [name, expr || undefined] as const),
    ...Object.entries(given).map(([name, value]) => [name, vxml.literal(value)] as const),
    ...REPORTS.map((name) => [name, "''"] as const),
    [PAGE_START, "new Date().getTime()"],
  ]);
  const { disconnectEvents } = adapterOf(call);
  return write(call, {
    variables: [...variables]
      .filter(([name]) => isValid("variable", name))
      .map(([name, expr]) => ({ name, expr })),
    scripts: ["function getElapsedTime(start){return new Date().getTime()-start;}", ...root.scripts].map(
      (source) => ({ source }),
    ),
    links: globalLinks(call),
    catches: [
      { events: disconnectEvents.map((prefix) => `${prefix}.transfer`), actions: back(ACTION, "'transfer'") },
      { events: disconnectEvents, actions: back(ACTION, "'hangup'") },
      vxml.on(HOTLINK_EVENT, ...back(HOTLINK, "_message")),
      vxml.on(REPROMPTED, vxml.reprompt),
      vxml.on("", ...back(ERROR, CAUGHT_EVENT)),
    ],
    forms: [],
  });
}
