// The addresses in a page. They are relative, so that they hold behind a proxy and under a stage prefix.
import { HINTS } from "../../core/engine/pages/browser.ts";
import type { Addresses } from "../../core/engine/pages/page.ts";
import { newToken } from "../store/calls.ts";
import type { Pairs } from "./request.ts";

/** The parameter that carries the browser's fetch timeout, so that the deadline is known even if the store is slow. */
export const WITHIN = "within";
/** The parameter that counts how often an answer has been asked for again. */
export const AGAIN = "again";

const OWN_PARAMETERS: readonly string[] = ["call", "turn", WITHIN, AGAIN, ...Object.values(HINTS)];

/** Separates our parameters from an answer's fields, which some gateways append to the address even in a POST. */
export function splitQuery(query: Pairs): { address: Map<string, string>; fields: Pairs } {
  const address = new Map<string, string>();
  const fields: Pairs = [];
  for (const [name, value] of query) {
    if (OWN_PARAMETERS.includes(name) && !address.has(name)) address.set(name, value);
    else fields.push([name, value]);
  }
  return { address, fields };
}

// Pages are written with these placeholders for the token and the turn, so that the writer can reuse parts across
// calls. They are random, so that no caller's text can contain one.
const TOKEN = newToken();
const TURN = newToken();

export const addressesOf = (withinMs: number | undefined): Addresses => ({
  next: `Server?call=${TOKEN}&turn=${TURN}${withinMs ? `&${WITHIN}=${withinMs}` : ""}`,
  root: `Server?call=${TOKEN}&audium_root=true`,
  caller: `audium_caller=${TOKEN}&audium_turn=${TURN}`,
});

/** Replaces the placeholders in the page that answers `turn` with the call's token and its next turn. */
export const withCallAddresses = (page: string, token: string, turn: number): string =>
  page.replaceAll(TOKEN, () => token).replaceAll(TURN, String(turn + 1));
