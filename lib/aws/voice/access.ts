// Who may start a call. Later requests prove themselves by the call's token.
import { timingSafeEqual } from "node:crypto";
import { BlockList, isIP } from "node:net";
import type { Environment } from "../../core/flow/components/session-api.ts";
import { digest } from "../store/packing.ts";
import { type HttpEvent, headerOf } from "./request.ts";

/** The request parameter, and the header, that carry the shared secret. */
export const KEY_PARAMETER = "_key";
export const KEY_HEADER = "x-offhook-key";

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

/**
 * Throws, saying why, unless the request may start a call.
 * @param declared the environment as deployed, which says whether there is a key even when it cannot be read.
 */
export function verifyAccess(
  event: HttpEvent,
  given: string | undefined,
  declared: Environment,
  resolved: Environment,
): void {
  const refuse = (why: string): never => {
    throw new Error(`a call was refused: ${why}`);
  };
  const { OFFHOOK_KEY: key, OFFHOOK_ALLOW: allow, OFFHOOK_ACCESS: access } = declared;
  if (!key && !allow && access !== undefined && access !== "open")
    refuse("the stack has neither a key nor address ranges, and was not opened by name");
  if (allow) {
    const source = sourceOf(event);
    if (!isIP(source) || !rangesOf(resolved.OFFHOOK_ALLOW).check(source, familyOf(source)))
      refuse(`${source || "its source"} is not among the allowed addresses`);
  }
  if (key) {
    const shown = digest("key", given ?? headerOf(event, KEY_HEADER));
    if (!listOf(resolved.OFFHOOK_KEY).some((valid) => timingSafeEqual(digest("key", valid), shown)))
      refuse("its key is missing or wrong");
  }
}
