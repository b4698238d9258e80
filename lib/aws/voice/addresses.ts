// The addresses in a page. They are relative, so that they hold behind a proxy and under a stage prefix.
import { HINTS } from "../../core/engine/pages/browser.ts";
import type { Addresses } from "../../core/engine/pages/page.ts";
import { newToken } from "../store/calls.ts";
import type { Pairs } from "./request.ts";

/** The parameter by which a request says how long its browser waits, since the store may be too slow to tell. */
export const WITHIN = "within";
/** The parameter that counts how often an answer has been asked for again. */
export const AGAIN = "again";

const OWN_PARAMETERS: readonly string[] = ["call", "turn", WITHIN, AGAIN, ...Object.values(HINTS)];

/** Some gateways append an answer's fields to the address, even in a POST. Ours come first. */
export function splitQuery(query: Pairs): { address: Map<string, string>; fields: Pairs } {
  const address = new Map<string, string>();
  const fields: Pairs = [];
  for (const [name, value] of query) {
    if (OWN_PARAMETERS.includes(name) && !address.has(name)) address.set(name, value);
    else fields.push([name, value]);
  }
  return { address, fields };
}

// Pages are written with these in place of the call's own, so that the writer can reuse their parts.
// They are random, so that no caller's text can hold one.
const TOKEN = newToken();
const TURN = newToken();

export const addressesOf = (withinMs: number | undefined): Addresses => ({
  next: `Server?call=${TOKEN}&turn=${TURN}${withinMs ? `&${WITHIN}=${withinMs}` : ""}`,
  root: `Server?call=${TOKEN}&audium_root=true`,
  caller: `audium_caller=${TOKEN}&audium_turn=${TURN}`,
});

/** Makes the page that answers `turn` one call's own. */
export const addressed = (page: string, token: string, turn: number): string =>
  page.replaceAll(TOKEN, () => token).replaceAll(TURN, String(turn + 1));
