// Whether a request is Twilio's, and so the address at which Twilio knows this stack.
import { createHmac } from "node:crypto";
import { parse, stringify } from "node:querystring";
import type { APIGatewayProxyEventV2 } from "aws-lambda";
import { headerOf, type Pairs } from "../voice/request.ts";
import { isSameText } from "./tokens.ts";

/** A path of this function: whatever a stage or a proxy put before it, and the rest. */
export const TWILIO_PATH = /^(.*?)(\/twilio(?:\/status|\/audio\/.+)?)$/;

const HASHES = new Map([
  ["HMAC_SHA1", "sha1"],
  ["HMAC_SHA256", "sha256"],
]);

function hashOf(event: APIGatewayProxyEventV2): string | undefined {
  const settings = headerOf(event, "x-twilio-webhooks-signature-settings");
  return HASHES.get(/(?:^|,)\s*algorithm\s*=\s*([^\s,]+)/.exec(settings)?.[1]?.toUpperCase() ?? "HMAC_SHA1");
}

/** Each name and value in order, with a repeated pair once. */
function signedFields(fields: Pairs): string {
  const names = [...new Set(fields.map(([name]) => name))].sort();
  const valuesOf = (wanted: string) =>
    new Set(fields.flatMap(([name, value]) => (name === wanted ? value : [])));
  return names.flatMap((name) => [...valuesOf(name)].sort().map((value) => name + value)).join("");
}

/** Twilio signs some addresses with their port and some without. */
function spellingsOf(base: string): string[] {
  const { protocol, hostname, port, pathname } = new URL(base);
  const ports = ["", `:${port || (protocol === "https:" ? 443 : 80)}`];
  return ports.map((written) => `${protocol}//${hostname}${written}${pathname.replace(/\/$/, "")}`);
}

/**
 * The address before `/twilio`, if one of the tokens signed the request.
 * @param publicUrl that address, where a proxy or a domain's base path hides it from the function.
 */
export function signedBase(
  event: APIGatewayProxyEventV2,
  fields: Pairs,
  tokens: readonly string[],
  publicUrl: string | undefined,
): string | undefined {
  const hash = hashOf(event);
  const [, prefix = "", route] = TWILIO_PATH.exec(event.rawPath) ?? [];
  const seen = ["https", "http"].map((scheme) => `${scheme}://${headerOf(event, "host")}${prefix}`);
  const bases = [publicUrl?.replace(/\/+$/, "") ?? "", ...seen].filter((base) => URL.canParse(base));
  const query = event.rawQueryString;
  const queries = query ? new Set([`?${query}`, `?${stringify(parse(query))}`]) : [""];
  const [given, signed] = [headerOf(event, "x-twilio-signature"), signedFields(fields)];
  const isSigned = (url: string): boolean =>
    hash !== undefined &&
    tokens.some((token) =>
      isSameText(
        createHmac(hash, token)
          .update(url + signed)
          .digest("base64"),
        given,
      ),
    );
  return bases.find((base) =>
    spellingsOf(base).some((spelled) => [...queries].some((search) => isSigned(spelled + route + search))),
  );
}
