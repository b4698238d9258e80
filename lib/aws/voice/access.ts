// Decides who may start a call. Later requests are authenticated by the call's token.
import { timingSafeEqual } from "node:crypto";
import { BlockList, isIP } from "node:net";
import type { Environment } from "../../core/flow/components/session-api.ts";
import type { Host } from "../host/host.ts";
import { digest } from "../store/packing.ts";
import { type HttpEvent, headerOf, isFromOperator } from "./request.ts";
import { Unserved } from "./unserved.ts";

/** The request parameter, and the header, that carry the shared secret. */
export const KEY_PARAMETER = "_key";
export const KEY_HEADER = "x-offhook-key";

/** How long to wait for the secret store: when the key has never been read, and when it may have been rotated. */
const FIRST_KEY_MS = 6500;
const NEWER_KEY_MS = 2000;

const listOf = (text = ""): string[] => text.split(/[\s,]+/).filter(Boolean);
const familyOf = (address: string): "ipv4" | "ipv6" => (isIP(address) === 6 ? "ipv6" : "ipv4");

function rangesOf(text: string | undefined): BlockList {
  const ranges = new BlockList();
  for (const range of listOf(text)) {
    const [, address = "", bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(range) ?? [];
    const width = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits ?? 0) > width)
      throw new Error(`"${range}" in OFFHOOK_ALLOW is not an address or a range such as 192.0.2.0/24`);
    ranges.addSubnet(address, Number(bits ?? width), familyOf(address));
  }
  return ranges;
}

/** A load balancer appends the address that it saw. Whatever stands before that came from the client. */
function sourceOf(event: HttpEvent): string {
  if ("http" in event.requestContext) return event.requestContext.http.sourceIp;
  const last = headerOf(event, "x-forwarded-for").split(",").at(-1)?.trim() ?? "";
  return isIP(last) ? last : last.replace(/:\d+$/, "").replace(/^\[|\]$/g, "");
}

function isInRanges(event: HttpEvent, ranges: string | undefined): boolean {
  const source = sourceOf(event);
  return isIP(source) !== 0 && rangesOf(ranges).check(source, familyOf(source));
}

/** @param declared the environment as deployed. */
function refusalOf(
  event: HttpEvent,
  given: string | undefined,
  declared: Environment,
  resolved: Environment,
): string | undefined {
  const { OFFHOOK_KEY: key, OFFHOOK_ALLOW: allow, OFFHOOK_ACCESS: access } = declared;
  if (!key && !allow && access !== undefined && access !== "open")
    return "the stack has neither a key nor address ranges, and was not opened by name";
  if (allow && !isInRanges(event, resolved.OFFHOOK_ALLOW))
    return `${sourceOf(event) || "its source"} is not among the allowed addresses`;
  if (!key) return undefined;
  const shown = digest("key", given ?? headerOf(event, KEY_HEADER));
  const isValid = listOf(resolved.OFFHOOK_KEY).some((valid) => timingSafeEqual(digest("key", valid), shown));
  return isValid ? undefined : "its key is missing or wrong";
}

const vouchedTokens = new WeakMap<HttpEvent, string>();

/** Lets a first request that was made in this process start its call under a token of its maker's, with no key. */
export const vouchFor = (event: HttpEvent, token: string): void => void vouchedTokens.set(event, token);

export const vouchedToken = (event: HttpEvent): string | undefined => vouchedTokens.get(event);

/** Throws, saying why, unless the request may start a call. */
export async function verifyAccess(
  { env, secrets }: Pick<Host, "env" | "secrets">,
  event: HttpEvent,
  given: string | undefined,
): Promise<void> {
  if (isFromOperator(event)) return;
  if (secrets.accessFailure()) await secrets.latest(FIRST_KEY_MS);
  const failure = secrets.accessFailure();
  if (failure) throw new Unserved("SecretsUnavailable", `a call could not be checked: ${failure.message}`);
  const refusal =
    refusalOf(event, given, env, secrets.held()) &&
    refusalOf(event, given, env, await secrets.latest(NEWER_KEY_MS));
  if (refusal) throw new Unserved("RefusedCalls", `a call was refused: ${refusal}`);
}

/** Checks a request for audio, which gateways fetch without the key. Throws if the allowed addresses cannot be read. */
export async function isAllowedSource(
  { env, secrets }: Pick<Host, "env" | "secrets">,
  event: HttpEvent,
): Promise<boolean> {
  if (!env.OFFHOOK_ALLOW) return true;
  if (secrets.accessFailure()) await secrets.latest(FIRST_KEY_MS);
  return isInRanges(event, secrets.held().OFFHOOK_ALLOW);
}
